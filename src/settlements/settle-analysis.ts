import type { Answers } from '../consortia/answers/answers.js';
import type { StoredAnalysis } from '../consortia/answers/stored-analysis.js';
import { currencyDecimals } from '../model/numbers/currency.js';
import type { Allocation } from '../model/results.js';
import type { Settlement } from '../model/settlement/types.js';
import { settlementThreads } from './session.js';

/** Who pays whom over the whole horizon, under one of the analysis's splits. */
export function settleAnalysis(
  answers: Answers,
  { packed, labels }: StoredAnalysis,
  { shares }: Allocation,
): Promise<Settlement> {
  const places = currencyDecimals(labels.currency);
  return settlementThreads(answers).run('settleShares', { packed, shares, places });
}
