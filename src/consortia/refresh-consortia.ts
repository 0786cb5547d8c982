import type { TransactionSession } from '../access/session.js';
import type { ComputationTrigger, Scenario } from '../platform/database/generated/client.js';
import type { Relabelled } from '../scenarios/dependents.js';
import { inputHashesOf } from './input-hashes.js';
import { queueComputation } from './computations/queue-computation.js';

/** Follows an edit: makes stale, and queues, just the consortia that it touched. The scenario is locked. */
export async function refreshConsortia(
  transaction: TransactionSession,
  scenario: Scenario,
  trigger: ComputationTrigger,
  relabelled: Relabelled,
): Promise<void> {
  const { tx } = transaction;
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
    const { inputHash } = inputHashesOf(
      scenario,
      consortium.depth,
      firms.filter(({ id }) => memberIds.has(id)),
    );
    const hasNewInputs = inputHash !== consortium.inputHash;
    const hasNewLabels = relabelled === 'all' || relabelled.some((firmId) => memberIds.has(firmId));
    if (hasNewInputs) await tx.consortium.update({ where: { id: consortium.id }, data: { inputHash } });
    if (consortium.recomputeOnChange && (hasNewInputs || hasNewLabels)) {
      await queueComputation(
        transaction,
        scenario,
        { id: consortium.id, inputHash },
        hasNewInputs ? trigger : 'RENAMED',
      );
    }
  }
}
