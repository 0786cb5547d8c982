import { scenarioScope } from '../access/scope.js';
import type { Session } from '../access/session.js';
import type { Scenario } from '../platform/database/generated/client.js';
import { loadPage, type Page, type PageRequest } from '../platform/paging.js';

/** Oldest first: ids rise with time. */
export function listScenarios({ database, caller }: Session, page: PageRequest): Promise<Page<Scenario>> {
  const { scenario } = database.prisma;
  const scope = scenarioScope(caller);
  return loadPage(page, {
    name: 'scenarios',
    keyOf: ({ id }) => id,
    fetch: (after, take) =>
      scenario.findMany({ where: { id: { ...scope.id, gt: after } }, orderBy: { id: 'asc' }, take }),
    count: () => scenario.count({ where: scope }),
  });
}
