// Every list and link in the schema is read through one of these, so no query makes a database call per row.
import type { ComputationRow } from '../consortia/repository.js';
import { listLoader, rowLoader, type Loader } from '../platform/batch-loader.js';
import type { Database } from '../platform/database/database.js';
import type {
  Consortium,
  Firm,
  Period,
  Scenario,
  ScheduledChange,
} from '../platform/database/generated/client.js';
import type { PlannedValues } from '../scenarios/scheduled-changes.js';
import { loadValues, type FirmValues } from '../scenarios/value-store.js';

export type ScheduledChangeRow = Omit<ScheduledChange, 'changes'>;

export interface Loaders {
  readonly scenario: Loader<Scenario | null>;
  readonly periodsOfScenario: Loader<Period[]>;
  readonly firmsOfScenario: Loader<Firm[]>;
  readonly consortiaOfScenario: Loader<Consortium[]>;
  readonly scheduledChangesOfScenario: Loader<ScheduledChangeRow[]>;
  readonly plannedValues: Loader<PlannedValues[]>;
  readonly valuesOfFirm: Loader<FirmValues | null>;
  readonly firmsOfConsortium: Loader<Firm[]>;
  readonly computationCount: Loader<number>;
  /** Newest first. */
  computationsOfConsortium(
    consortiumId: string,
    take: number,
    beforeSequence?: string,
  ): Promise<ComputationRow[]>;
}

export function createLoaders({ prisma }: Database): Loaders {
  const byId = ({ id }: { id: string }): string => id;
  const byScenario = ({ scenarioId }: { scenarioId: string }): string => scenarioId;
  const inScenarios = (ids: string[]) => ({ scenarioId: { in: ids } });

  const changes = rowLoader<{ id: string; changes: unknown }>(byId, (ids) =>
    prisma.scheduledChange.findMany({ where: { id: { in: ids } }, select: { id: true, changes: true } }),
  );
  const counts = rowLoader<{ id: string; count: number }>(
    byId,
    (ids) => prisma.$queryRaw`
    SELECT "consortiumId" AS id, count(*)::int FROM "Computation" WHERE "consortiumId" = ANY(${ids}::uuid[]) GROUP BY 1`,
  );
  const pages = listLoader<ComputationRow & { request: string }>(
    ({ request }) => request,
    (requests) => prisma.$queryRaw`
    SELECT request, page.* FROM unnest(${requests}::text[]) request, LATERAL (
      SELECT * FROM "Computation"
      WHERE "consortiumId" = (request::json->>0)::uuid AND (request::json->>2 IS NULL OR sequence < (request::json->>2)::bigint)
      ORDER BY sequence DESC LIMIT (request::json->>1)::int) page
    ORDER BY sequence DESC`,
  );

  return {
    scenario: rowLoader<Scenario>(byId, (ids) => prisma.scenario.findMany({ where: { id: { in: ids } } })),
    periodsOfScenario: listLoader<Period>(byScenario, (ids) =>
      prisma.period.findMany({ where: inScenarios(ids), orderBy: { number: 'asc' } }),
    ),
    firmsOfScenario: listLoader<Firm>(byScenario, (ids) =>
      prisma.firm.findMany({ where: inScenarios(ids), orderBy: { position: 'asc' } }),
    ),
    consortiaOfScenario: listLoader<Consortium>(byScenario, (ids) =>
      prisma.consortium.findMany({ where: inScenarios(ids), orderBy: { id: 'asc' } }),
    ),
    scheduledChangesOfScenario: listLoader<ScheduledChangeRow>(byScenario, (ids) =>
      prisma.scheduledChange.findMany({
        where: inScenarios(ids),
        omit: { changes: true },
        orderBy: [{ effectiveAt: 'asc' }, { id: 'asc' }],
      }),
    ),
    plannedValues: async (id) => ((await changes(id))?.changes ?? []) as PlannedValues[],
    valuesOfFirm: rowLoader<FirmValues>(
      ({ firmId }) => firmId,
      (ids) => loadValues(prisma, ids),
    ),
    firmsOfConsortium: listLoader<Firm & { consortiumId: string }>(
      ({ consortiumId }) => consortiumId,
      (ids) => prisma.$queryRaw`
      SELECT f.*, m."consortiumId" FROM "Membership" m JOIN "Firm" f ON f.id = m."firmId"
      WHERE m."consortiumId" = ANY(${ids}::uuid[]) ORDER BY f.position`,
    ),
    computationCount: async (id) => (await counts(id))?.count ?? 0,
    computationsOfConsortium: (consortiumId, take, beforeSequence) =>
      pages(JSON.stringify([consortiumId, take, beforeSequence])),
  };
}
