import type { Allocation } from '../../model/results.js';
import type { Exact } from '../../model/numbers/exact.js';
import { weightsFor, type Agreement } from '../agreement.js';
import type { Answers } from './answers.js';
import type { StoredAnalysis } from './stored-analysis.js';

/** The split that an agreement names in an analysis. Null where the analysis lacks the method, or the weights do not fit it. */
export async function agreedAllocation(
  answers: Answers,
  analysis: StoredAnalysis,
  agreement: Agreement | null,
): Promise<{ allocation: Allocation; weights: Exact[] | null } | null> {
  const { summary, memberIds } = analysis;
  const method = agreement?.method ?? summary.recommendedMethod;
  const weights = agreement?.weights ? weightsFor(agreement.weights, memberIds) : null;
  const allocation = agreement?.weights
    ? weights && (await answers.ask(analysis, 'extendedOwen', weights))
    : summary.allocations.find((each) => each.method === method);
  return allocation ? { allocation, weights } : null;
}
