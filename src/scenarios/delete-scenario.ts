import { changesBetween, recordAudit } from '../access/audit.js';
import { transact, type Session } from '../access/session.js';
import { discardConsortia } from '../consortia/delete-consortium.js';
import { lockReachableScenario } from './lock-scenario.js';

export function deleteScenario(session: Session, id: string): Promise<string> {
  return transact(session, async (unit) => {
    const { name } = await lockReachableScenario(unit, { scenarioId: id, path: ['id'] });
    await discardConsortia(unit.tx, { scenarioId: id });
    await unit.tx.scenario.delete({ where: { id } });
    await recordAudit(
      unit,
      { action: 'deleteScenario', scenarioId: id, subjectId: id },
      changesBetween({ name }, {}),
    );
    return id;
  });
}
