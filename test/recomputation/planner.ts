// What the tests of recomputation and of faults do as a planner would.
import { expect } from '@jest/globals';
import { createSituation } from '../../src/model/lot-sizing/create-situation.js';
import { bruteForcePlan } from '../support/brute-force.js';
import type { Client } from '../support/client.js';
import { eventually } from '../support/eventually.js';
import { inventedScenario } from '../support/scenarios.js';

const COMPUTATION = 'id status trigger revision attempts progress error analysis { id }';
const SERIES = 'series { demand setupCost purchaseCost holdingCost backlogCost }';

let lastSeed = 0;

/** No two are alike, so none reuses another's solution. */
export function freshScenario(firmCount = 3, periodCount = 4) {
  return inventedScenario(firmCount, periodCount, ++lastSeed);
}

/** A consortium, seen through one client. */
export class PlannedGroup {
  constructor(
    readonly client: Client,
    readonly scenario: any,
    readonly id: string,
  ) {}

  /** Does not wait for the result. */
  static async form(client: Client, settings: object = {}, input: object = freshScenario()) {
    const scenario = await client.createScenario(input);
    return new PlannedGroup(client, scenario, await client.formConsortium(scenario.id, settings));
  }

  static async solved(client: Client, settings: object = {}, input: object = freshScenario()) {
    const subject = await PlannedGroup.form(client, settings, input);
    await subject.analysis();
    return subject;
  }

  through(client: Client) {
    return new PlannedGroup(client, this.scenario, this.id);
  }

  read(selection: string) {
    return this.client.consortium(this.id, selection);
  }

  analysis(selection?: string) {
    return this.client.analysis(this.id, selection);
  }

  update(input: object, selection = 'id') {
    return this.client
      .mutate('updateConsortium', { consortiumId: this.id, ...input }, `consortium { ${selection} }`)
      .then(({ consortium }) => consortium);
  }

  demandChange(demand: number, firm = 0, period = 1) {
    return {
      scenarioId: this.scenario.id,
      changes: [{ firmId: this.scenario.firms[firm].id, period, demand }],
    };
  }

  /** Gives the scenario as the edit left it. */
  async setDemand(demand: number, firm = 0, period = 1) {
    const selection = 'scenario { revision consortia { id isStale } }';
    return (await this.client.mutate('updateFirmPeriods', this.demandChange(demand, firm, period), selection))
      .scenario;
  }

  /** Oldest first. */
  async history(): Promise<any[]> {
    const { computations } = await this.read(`computations(first: 300) { nodes { ${COMPUTATION} } }`);
    return computations.nodes.reverse();
  }

  async latest() {
    return (await this.read(`latestComputation { ${COMPUTATION} }`)).latestComputation;
  }

  /** Waits for the newest computation to match. */
  reaches(state: Record<string, unknown>) {
    return eventually(async () => {
      const latest = await this.latest();
      expect(latest).toMatchObject(state);
      return latest;
    });
  }

  /** Waits for the result, and checks it by brute force against today's inputs. */
  async expectCurrent() {
    const { totalCost } = await this.analysis();
    const { firms } = await this.read(`firms { ${SERIES} }`);
    const situation = createSituation({
      backlogRule: 'START_OF_PERIOD',
      firms: firms.map(({ series }) => series),
    });
    const { cost } = bruteForcePlan(situation.products[0], 2 ** firms.length - 1);
    expect(totalCost).toBe(String(cost / situation.moneyScale));
  }
}
