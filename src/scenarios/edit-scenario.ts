import { recordAudit, type AuditChange } from '../access/audit.js';
import type { TransactionSession } from '../access/session.js';
import type { ComputationTrigger, Firm, Period, Scenario } from '../platform/database/generated/client.js';
import type { InTransaction } from '../platform/database/transactions.js';
import { reject } from '../platform/user-error.js';
import type { EditingSession, Relabelled } from './dependents.js';
import { lockReachableScenario, type ScenarioTarget } from './lock-scenario.js';
import { rehashFirms } from './value-store.js';

export interface Revisable {
  readonly expectedRevision?: number | null;
}

/** A locked scenario, as it was before the edit. */
export interface ScenarioEdit extends TransactionSession {
  readonly scenario: Scenario;
  readonly firms: readonly Firm[];
  readonly periods: readonly Period[];
}

/** What an edit did. With no changes, it leaves no trace. */
export interface EditOutcome {
  readonly subjectId?: string;
  readonly changes: readonly AuditChange[];
  /** The firms whose values changed. */
  readonly revalued?: readonly string[];
  readonly relabelled?: Relabelled;
}

interface EditRequest extends ScenarioTarget, Revisable {
  readonly action: string;
  readonly trigger?: ComputationTrigger;
}

export async function openScenario(
  transaction: TransactionSession,
  target: ScenarioTarget & Revisable,
): Promise<ScenarioEdit> {
  const scenario = await lockReachableScenario(transaction, target);
  const { expectedRevision } = target;
  if (expectedRevision != null && expectedRevision !== scenario.revision) {
    const message = `The scenario is at revision ${scenario.revision}, not ${expectedRevision}. Read it again, and repeat the change.`;
    reject(['input', 'expectedRevision'], 'CONFLICT', message);
  }
  const where = { scenarioId: scenario.id };
  const firms = await transaction.tx.firm.findMany({ where, orderBy: { position: 'asc' } });
  const periods = await transaction.tx.period.findMany({ where, orderBy: { number: 'asc' } });
  return { ...transaction, scenario, firms, periods };
}

/**
 * Makes one change to a scenario and gives its id. The new revision, the audit entry, staleness and the
 * computations that follow are all written in the same transaction.
 */
export async function editScenario(
  transaction: InTransaction<EditingSession>,
  request: EditRequest,
  work: (edit: ScenarioEdit) => Promise<EditOutcome>,
): Promise<string> {
  const edit = await openScenario(transaction, request);
  const { id } = edit.scenario;
  const { subjectId = id, changes, revalued, relabelled = [] } = await work(edit);
  if (changes.length === 0) return id;

  const scenario = await transaction.tx.scenario.update({
    where: { id },
    data: { revision: { increment: 1 } },
  });
  if (revalued) await rehashFirms(transaction.tx, revalued, scenario.backlogRule);
  await recordAudit(transaction, { action: request.action, scenarioId: id, subjectId }, changes);
  await transaction.dependents.afterEdit(
    transaction,
    scenario,
    request.trigger ?? 'DATA_CHANGED',
    relabelled,
  );
  return id;
}
