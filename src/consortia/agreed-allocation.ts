import type { Exact } from '../model/numbers/exact.js';
import type { Allocation } from '../model/results.js';
import { weightsFor, type Agreement } from './agreement.js';
import { hasPositiveSum } from './firm-amounts.js';
import type { Answers } from './answers/answers.js';
import type { StoredAnalysis } from './answers/stored-analysis.js';

export interface WeightedAllocation {
  readonly allocation: Allocation;
  /** In firm order. Null for a split that the summary holds. */
  readonly weights: readonly Exact[] | null;
}

/** The split that an agreement names in an analysis. Null where the analysis lacks the method, or the weights do not fit it. */
export async function agreedAllocation(
  answers: Answers,
  analysis: StoredAnalysis,
  agreement: Agreement | null,
): Promise<WeightedAllocation | null> {
  const { summary, memberIds } = analysis;
  const method = agreement?.method ?? summary.recommendedMethod;
  if (!agreement?.weights) {
    const allocation = summary.allocations.find((each) => each.method === method);
    return allocation ? { allocation, weights: null } : null;
  }
  const weights = weightsFor(agreement.weights, memberIds);
  // An awaited firm pays nothing whatever its weight, so the others' must do without it.
  const awaited = new Set(method === 'NEGOTIATED' ? summary.awaitedFirms : []);
  if (!weights || !hasPositiveSum(weights.filter((_, firm) => !awaited.has(firm)))) return null;
  const allocation = await answers.ask(analysis, 'allocation', method, weights);
  return allocation && { allocation, weights };
}
