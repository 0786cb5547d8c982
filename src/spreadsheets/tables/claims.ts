import type { DescribedColumn } from './describe-columns.js';
import { RANK } from './match-header.js';
import type { HeaderRole } from './vocabulary.js';

/** The columns of one table, each with the role that it claims so far. */
export class Claims {
  constructor(readonly columns: readonly DescribedColumn[]) {}

  /** The surest first. */
  to(role: HeaderRole): DescribedColumn[] {
    return this.columns.filter(({ claim }) => claim?.role === role).sort((a, b) => rankOf(a) - rankOf(b));
  }

  has(role: HeaderRole, rank = Infinity): boolean {
    return this.to(role).some((column) => rankOf(column) <= rank);
  }

  /** Withdraws the claims to a role that are less sure than `rank`. */
  drop(role: HeaderRole, rank: number = RANK.NAMED): void {
    for (const column of this.to(role)) if (rankOf(column) > rank) column.claim = null;
  }
}

export function rankOf({ claim }: DescribedColumn): number {
  return claim?.rank ?? Infinity;
}

export function grant(
  column: DescribedColumn | undefined,
  role: HeaderRole,
  rank: number = RANK.BY_CONTENTS,
): void {
  if (column) column.claim = { role, rank };
}
