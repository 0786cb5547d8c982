import type { Amounts } from '../../numbers/amounts.js';
import { grandMask, toMembers } from '../coalition-mask.js';
import { exactCost, type CostTable } from '../cost-table.js';
import { findTightest } from '../find-tightest.js';
import { rowOf, type Row, type Terms } from './linear-program.js';

const ROWS_PER_SCAN = 20;

/**
 * The rows x(S) ≤ c(S) of the proper coalitions, made only as points break them. The shares x are a program's
 * first variables. With `hasAllowance`, the variable after them is added to every coalition's cost.
 */
export class CoalitionRows {
  private readonly rowsByMask = new Map<number, Row>();

  constructor(
    readonly table: CostTable,
    private readonly hasAllowance = false,
  ) {
    const everyone = grandMask(table.playerCount);
    if (table.playerCount === 1) return;
    for (const player of toMembers(everyone)) {
      this.add(1 << player);
      this.add(everyone ^ (1 << player));
    }
  }

  /** The rows made so far, but for those of settled coalitions. */
  known(isSettled?: (mask: number) => boolean): Row[] {
    return [...this.rowsByMask].filter(([mask]) => !isSettled?.(mask)).map(([, row]) => row);
  }

  /** Makes the rows that the point breaks most. An empty answer is exact: it breaks none. */
  findBroken({ numerators, denominator }: Amounts, isSettled?: (mask: number) => boolean): Row[] {
    const { playerCount } = this.table;
    const broken = findTightest(
      this.table,
      { numerators: numerators.slice(0, playerCount), denominator },
      {
        limit: ROWS_PER_SCAN,
        below: this.hasAllowance ? -numerators[playerCount] : 0n,
        accepts: isSettled && ((mask) => !isSettled(mask)),
      },
    );
    return broken.map(({ mask }) => this.add(mask));
  }

  private add(mask: number): Row {
    const allowance = this.hasAllowance ? { [this.table.playerCount]: -1n } : {};
    const row = rowOf({ ...chargeTerms(mask), ...allowance }, exactCost(this.table, mask));
    this.rowsByMask.set(mask, row);
    return row;
  }
}

export function chargeTerms(mask: number): Terms {
  return Object.fromEntries(toMembers(mask).map((player) => [player, 1n]));
}

/** The equality by which the shares add up to the cost of all players together. */
export function totalRow(table: CostTable): Row {
  const everyone = grandMask(table.playerCount);
  return rowOf(chargeTerms(everyone), exactCost(table, everyone));
}
