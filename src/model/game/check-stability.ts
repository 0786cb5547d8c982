import type { Stability } from '../results.js';
import { lowestTerms, sum } from '../numbers/amounts.js';
import type { Exact } from '../numbers/exact.js';
import { grandMask, toMembers } from './coalition-mask.js';
import { exactCost, type CostTable } from './cost-table.js';
import { findTightest } from './find-tightest.js';
import { toTableUnits } from './table-units.js';

/** Judges a split exactly, against every coalition. Shares that miss the total are unstable. */
export function checkStability(table: CostTable, shares: readonly Exact[]): Stability {
  const amounts = toTableUnits(table, shares);
  const excess =
    sum(amounts.numerators) - exactCost(table, grandMask(table.playerCount)) * amounts.denominator;
  const tightest = findTightest(table, amounts, { limit: 1 }).at(0);
  const margin = tightest ? lowestTerms(tightest.margin, amounts.denominator * table.scale) : null;
  const gainFromLeaving = margin?.startsWith('-') ? margin.slice(1) : null;
  return {
    verdict: excess === 0n && gainFromLeaving === null ? 'STABLE' : 'UNSTABLE',
    evidence: excess === 0n ? 'ENUMERATION' : 'WRONG_TOTAL',
    margin,
    tightest: tightest ? toMembers(tightest.mask) : null,
    gainFromLeaving,
    excess: lowestTerms(excess, amounts.denominator * table.scale),
  };
}
