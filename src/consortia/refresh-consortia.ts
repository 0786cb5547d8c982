import type { Unit } from '../access/session.js';
import type { ComputationTrigger, Scenario } from '../platform/database/generated/client.js';
import { basisOf } from './basis.js';
import { queueComputation } from './computations/queue-computation.js';

/** The firms that were renamed, or the periods, which concern every consortium. */
export type Relabelled = readonly string[] | 'periods';

/** Follows an edit: makes stale, and queues, just the consortia that it touched. The scenario is locked. */
export async function refreshConsortia(
  unit: Unit,
  scenario: Scenario,
  trigger: ComputationTrigger,
  relabelled: Relabelled,
): Promise<void> {
  const { tx } = unit;
  const where = { scenarioId: scenario.id };
  const consortia = await tx.consortium.findMany({
    where,
    include: { memberships: { select: { firmId: true } } },
  });
  if (consortia.length === 0) return;
  const firms = await tx.firm.findMany({
    where,
    orderBy: { position: 'asc' },
    select: { id: true, valuesHash: true },
  });

  for (const consortium of consortia) {
    const memberIds = new Set(consortium.memberships.map(({ firmId }) => firmId));
    const { basisHash } = basisOf(
      scenario,
      consortium.depth,
      firms.filter(({ id }) => memberIds.has(id)),
    );
    const hasNewBasis = basisHash !== consortium.basisHash;
    const hasNewLabels = relabelled === 'periods' || relabelled.some((firmId) => memberIds.has(firmId));
    if (hasNewBasis) await tx.consortium.update({ where: { id: consortium.id }, data: { basisHash } });
    if (consortium.recomputeOnChange && (hasNewBasis || hasNewLabels)) {
      await queueComputation(
        unit,
        scenario,
        { id: consortium.id, basisHash },
        hasNewBasis ? trigger : 'RENAMED',
      );
    }
  }
}
