import type { Amounts } from '../../numbers/amounts.js';
import { grandMask, toMembers } from '../coalition-mask.js';
import { exactCost, type CostTable } from '../cost-table.js';
import { findTightest } from '../find-tightest.js';
import { rowOf, type Row, type Terms } from './linear-program.js';

interface CoalitionRow extends Row {
  readonly mask: number;
}

const ROWS_PER_SCAN = 20;

/** Past this many, old rows slow each program down by more than the scans that they save. */
const ROWS_REMEMBERED = 300;

/**
 * The rows x(S) ≤ c(S) of the proper coalitions, made only as points break them. The shares x are a program's
 * first variables. With `hasAllowance`, the variable after them is added to every coalition's cost.
 */
export class CoalitionRows {
  /** Single players and all but one. */
  private readonly standing: CoalitionRow[];
  private recent: CoalitionRow[] = [];

  constructor(
    readonly table: CostTable,
    private readonly hasAllowance = false,
  ) {
    const everyone = grandMask(table.playerCount);
    const masks = toMembers(everyone).flatMap((player) => [1 << player, everyone ^ (1 << player)]);
    this.standing = table.playerCount === 1 ? [] : masks.map((mask) => this.rowFor(mask));
  }

  /** The rows to start a program with, but for those of settled coalitions. */
  known(isSettled?: (mask: number) => boolean): Row[] {
    const isOpen = ({ mask }: CoalitionRow) => !isSettled?.(mask);
    this.recent = this.recent.filter(isOpen).slice(-ROWS_REMEMBERED);
    return [...this.standing.filter(isOpen), ...this.recent];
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
    const rows = broken.map(({ mask }) => this.rowFor(mask));
    this.recent.push(...rows);
    return rows;
  }

  private rowFor(mask: number): CoalitionRow {
    const allowance = this.hasAllowance ? { [this.table.playerCount]: -1n } : {};
    return { mask, ...rowOf({ ...chargeTerms(mask), ...allowance }, exactCost(this.table, mask)) };
  }
}

export function chargeTerms(mask: number): Terms {
  const terms: Record<number, bigint> = {};
  for (const player of toMembers(mask)) terms[player] = 1n;
  return terms;
}

/** The equality by which the shares add up to the cost of all players together. */
export function totalRow(table: CostTable): Row {
  const everyone = grandMask(table.playerCount);
  return rowOf(chargeTerms(everyone), exactCost(table, everyone));
}
