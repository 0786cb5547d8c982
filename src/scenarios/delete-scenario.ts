import { changesBetween, recordAudit } from '../access/audit.js';
import { transact } from '../platform/database/transactions.js';
import type { EditingSession } from './dependents.js';
import { lockReachableScenario } from './lock-scenario.js';

export function deleteScenario(
  session: EditingSession,
  id: string,
  deletesRecords: boolean,
): Promise<string> {
  return transact(session, async (transaction) => {
    const { name } = await lockReachableScenario(transaction, { scenarioId: id, path: ['id'] });
    await session.dependents.beforeDeletion(transaction.tx, id, deletesRecords);
    await transaction.tx.scenario.delete({ where: { id } });
    await recordAudit(
      transaction,
      { action: 'deleteScenario', scenarioId: id, subjectId: id },
      changesBetween({ name }, {}),
    );
    return id;
  });
}
