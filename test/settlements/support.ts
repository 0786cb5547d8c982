import pg from 'pg';
import { buyingCases } from '../support/cases.js';
import type { Client } from '../support/client.js';
import { query } from '../support/database.js';
import { eventually } from '../support/eventually.js';

/** Three firms, four periods, a lead time of one, and a tier that only all three reach. */
export const WORKED = buyingCases.find(({ name }) => name === 'worked').scenario;

export const ACCOUNTS =
  'accounts { member { name } share outlay balance goods adjustment carriedBacklogCost }';
export const TRANSFERS = 'transfers { from { name } to { name } amount }';
export const ORDER = `product { name } placedIn { label } arrivesIn { label } quantity unitPrice setupCost purchaseCost
  placedBy { name } boughtBy { name } storage { member { name } period { label } quantity cost }
  backlog { member { name } quantity } deliveries { member { name } quantity }`;
export const SETTLEMENT = `settlement { total ${ACCOUNTS} ${TRANSFERS} orders { totalCount nodes { ${ORDER} } } }`;

/** Every value of a scenario, and the ids of its periods. */
export const VALUES = `periods { id number label } firms { products {
  series { demand setupCost purchaseCost holdingCost backlogCost } openingStock openingBacklog safetyStock volumeToDate
  openOrders { period quantity } volumeTiers { fromVolume percentOff amountOff } } }`;

/** A solved consortium, and what a planner does with it. */
export class Group {
  private constructor(
    readonly planner: Client,
    readonly scenarioId: string,
    readonly consortiumId: string,
    readonly firmIds: string[],
  ) {}

  static async form(planner: Client, scenario: object = WORKED, settings: object = {}) {
    const solved = await planner.solve(scenario, settings);
    return new Group(planner, solved.scenario.id, solved.consortiumId, solved.firmIds);
  }

  /** The consortium and its analysis, once that is current. */
  async seen() {
    const { consortiumId } = this;
    return { consortiumId, analysisId: (await this.planner.analysis(consortiumId)).id as string };
  }

  values() {
    return this.planner.scenario(this.scenarioId, VALUES);
  }

  read(selection: string, client = this.planner) {
    return client.consortium(this.consortiumId, selection);
  }

  update(settings: object) {
    return this.planner.mutate('updateConsortium', { consortiumId: this.consortiumId, ...settings });
  }

  edit(firm: number, values: object) {
    const changes = [{ firmId: this.firmIds[firm], ...values }];
    return this.planner.mutate('updateFirmProducts', { scenarioId: this.scenarioId, changes });
  }

  rename(firm: number, name: string) {
    return this.planner.mutate('updateFirm', { firmId: this.firmIds[firm], name });
  }

  negotiated(...amounts: (number | string)[]) {
    const weights = amounts.map((amount, firm) => ({ firmId: this.firmIds[firm], amount: String(amount) }));
    return { method: 'NEGOTIATED', weights };
  }

  async member(firm: number) {
    return (await this.planner.createKey({ role: 'FIRM', firmId: this.firmIds[firm] })).client;
  }

  async propose(input: object = {}, selection = 'id') {
    const given = { ...(await this.seen()), ...input };
    return (await this.planner.mutate('proposeSplit', given, `proposal { ${selection} }`)).proposal;
  }

  /** Records the acceptance of every firm of the scenario. */
  async acceptAll(proposalId: string) {
    for (const firmId of this.firmIds)
      await this.planner.mutate('answerProposal', { proposalId, firmId, decision: 'ACCEPTED' });
  }

  async close(input: object = {}, selection = 'id') {
    const given = { ...(await this.seen()), count: 1, ...input };
    return (await this.planner.mutate('closePeriods', given, `closing { ${selection} }`)).closing;
  }

  /** The one userError of a closing, which its dry run must share. */
  async refusal(input: object = {}) {
    const given = { ...(await this.seen()), count: 1, ...input };
    const [dry, real] = [
      await this.planner.attempt('closePeriods', { ...given, dryRun: true }),
      await this.planner.attempt('closePeriods', given),
    ];
    if (JSON.stringify(dry) !== JSON.stringify(real)) throw new Error(JSON.stringify({ dry, real }));
    return real.userErrors[0];
  }
}

export async function findRecord(
  client: Client,
  kind: 'proposal' | 'closing',
  id: string,
  selection: string,
) {
  return (await client.query(`query($id: ID!) { ${kind}(id: $id) { ${selection} } }`, { id }))[kind];
}

/** Locks a table, so that a transaction stops at its first use of it. */
export async function holdTable(databaseUrl: string, table: string) {
  const holder = new pg.Client(databaseUrl);
  await holder.connect();
  await holder.query(`BEGIN; LOCK "${table}"`);
  const waiting = `SELECT FROM pg_locks WHERE NOT granted AND relation = '"${table}"'::regclass
    AND database = (SELECT oid FROM pg_database WHERE datname = current_database())`;
  return {
    reached: () =>
      eventually(async () => {
        if ((await query(databaseUrl, waiting)).length === 0) throw new Error(`Nobody waits for ${table}.`);
      }),
    release: () => holder.end(),
  };
}
