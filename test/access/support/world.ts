import { randomUUID } from 'node:crypto';
import type { Client } from '../../support/client.js';

export const NEXT_YEAR = new Date(Date.now() + 365 * 86_400_000).toISOString();

/** Invented. The first firm's values are whole, and every other firm's are marked by their decimals. */
export const FIRMS = [
  firm('Own', ['20', '10', '30', '5'], '900', '40', '20', '50'),
  firm('Rival', ['151.37', '252.41', '103.43', '404.47'], '1207.53', '91.59', '11.61', '43.67'),
  firm('Second rival', ['17.71', '128.73', '19.79', '183.83'], '611.89', '37.97', '31.07', '67.13'),
  firm('Hidden outsider', ['71.19', '72.23', '73.29', '74.31'], '777.33', '55.39', '15.49', '25.51'),
];

function firm(name: string, demand: string[], ...[setup, purchase, holding, backlog]: string[]) {
  return {
    name,
    demand,
    setupCost: [setup],
    purchaseCost: [purchase],
    holdingCost: [holding],
    backlogCost: [backlog],
  };
}

/** One of everything that an argument can name. */
export interface World {
  scenarioId: string;
  periodId: string;
  firmId: string;
  memberIds: string[];
  outsiderId: string;
  consortiumId: string;
  computationId: string;
  analysisId: string;
  scheduledChangeId: string;
  keyId: string;
}

/** A consortium of the first three firms, solved, with a FIRM key of the first. */
export async function createWorld(admin: Client, settings: object = {}): Promise<World & { firm: Client }> {
  const periods = ['Jan', 'Feb', 'Mar', 'Apr'];
  const scenario = await admin.createScenario({ name: 'Rivals', currency: 'EUR', periods, firms: FIRMS });
  const [firmId, ...others] = scenario.firms.map(({ id }: any) => id);
  const memberIds = [firmId, others[0], others[1]];
  const consortiumId = await admin.formConsortium(scenario.id, { firmIds: memberIds, ...settings });
  const { client: firm } = await admin.createKey({ role: 'FIRM', firmId });
  const { scheduledChange } = await firm.mutate(
    'scheduleChange',
    { scenarioId: scenario.id, effectiveAt: NEXT_YEAR, changes: [{ firmId, period: 1, demand: 21 }] },
    'scheduledChange { id }',
  );
  return {
    firm,
    firmId,
    memberIds,
    consortiumId,
    outsiderId: others[2],
    scenarioId: scenario.id,
    periodId: scenario.periods[3].id,
    scheduledChangeId: scheduledChange.id,
    keyId: (await admin.createKey({ role: 'VIEWER' })).id,
    analysisId: (await admin.analysis(consortiumId)).id,
    computationId: (await admin.consortium(consortiumId, 'latestComputation { id }')).latestComputation.id,
  };
}

/** Well-formed ids of things that were never stored. */
export function absentWorld(): World {
  const memberIds = [randomUUID(), randomUUID(), randomUUID()];
  return {
    memberIds,
    firmId: memberIds[0],
    outsiderId: randomUUID(),
    scenarioId: randomUUID(),
    periodId: randomUUID(),
    consortiumId: randomUUID(),
    computationId: randomUUID(),
    analysisId: randomUUID(),
    scheduledChangeId: randomUUID(),
    keyId: randomUUID(),
  };
}

export function downloadPaths({ scenarioId, analysisId, memberIds, outsiderId }: World) {
  return [
    ...['csv', 'xlsx'].flatMap((format) => [
      `/downloads/scenarios/${scenarioId}.${format}`,
      ...[...memberIds, outsiderId].map(
        (id) => `/downloads/analyses/${analysisId}/statements/${id}.${format}`,
      ),
    ]),
    `/downloads/analyses/${analysisId}.xlsx`,
    `/downloads/analyses/${analysisId}/coalitions.csv`,
  ];
}
