import type { ProgressListener } from '../../results.js';
import { InputError } from '../../input-error.js';
import { invariant } from '../../invariant.js';
import { lowestTerms, sum } from '../../numbers/amounts.js';
import type { Exact } from '../../numbers/exact.js';
import { checkStability } from '../check-stability.js';
import { grandMask } from '../coalition-mask.js';
import type { CostTable } from '../cost-table.js';
import { findTightest } from '../find-tightest.js';
import { chargeTerms, CoalitionRows } from '../programs/coalition-rows.js';
import { coefficientsOf, rowOf } from '../programs/linear-program.js';
import { minimizeThenLevel } from '../programs/minimize-then-level.js';
import { ceilDivide, floorDivide } from '../../numbers/quotients.js';
import { parseCost } from '../parse-cost.js';
import { toTableUnits } from '../table-units.js';

export interface PotWeights {
  /** None is negative, and they add up to 1. */
  readonly weights: readonly Exact[];
  /** The smallest margin of a proper coalition under them: it may be negative. Null for a single player. */
  readonly margin: Exact | null;
}

/**
 * The weights for which the shares base + weights · pot have the largest smallest margin. Of several, the most
 * even: the largest weight is as small as can be, then the next.
 */
export async function bestPotWeights(
  table: CostTable,
  base: readonly Exact[],
  pot: Exact,
  onProgress?: ProgressListener,
): Promise<PotWeights> {
  const { playerCount, scale } = table;
  const [potNumerator, potDenominator] = parseCost(pot, () => 'The pot');
  if (potNumerator < 0n) throw new InputError(`A pot is zero or more, not ${pot}.`);
  if (potNumerator === 0n || playerCount === 1) {
    const { margin } = checkStability(table, base);
    return { weights: base.map(() => lowestTerms(1n, BigInt(playerCount))), margin };
  }

  const fixed = toTableUnits(table, base);
  const { numerators: floors, denominator } = fixed;
  const potSize = potNumerator * scale;
  const potCeiling = ceilDivide(potSize, potDenominator);
  const widened = (amount: bigint) => ({
    least: floorDivide(amount, denominator) - 1n,
    most: ceilDivide(amount, denominator) + potCeiling,
  });
  // The allowance is the smallest margin, negated. The pot lowers that margin by at most its own size.
  const [tightest] = findTightest(table, fixed, { limit: 1 });
  const [allowance, level] = [playerCount, playerCount + 1];
  const total = sum(floors) * potDenominator + potSize * denominator;

  const best = await minimizeThenLevel(
    {
      variables: [...floors.map(widened), widened(-tightest.margin)],
      equalities: [rowOf(chargeTerms(grandMask(playerCount)), total, denominator * potDenominator)],
      rows: floors.map((floor, player) => rowOf({ [player]: -1n }, -floor, denominator)),
      coalitions: new CoalitionRows(table, true),
    },
    coefficientsOf({ [allowance]: 1n }),
    {
      level: widened(0n),
      rows: floors.map((floor, player) => rowOf({ [player]: 1n, [level]: -1n }, floor, denominator)),
    },
    onProgress,
  );
  invariant(best, 'any weights are a feasible point');

  const { split, value } = best;
  const parts = split.numerators.map(
    (share, player) => share * denominator - floors[player] * split.denominator,
  );
  return {
    weights: parts.map((part) => lowestTerms(part, sum(parts))),
    margin: lowestTerms(-value[0], value[1] * scale),
  };
}
