import type { CoalitionFilter, CoalitionPage, Members } from '../results.js';
import { InputError } from '../input-error.js';
import type { Exact } from '../numbers/exact.js';
import { sizeOf, toMask, toMembers } from './coalition-mask.js';
import type { CostTable } from './cost-table.js';
import { findTightest } from './find-tightest.js';
import { toTableUnits } from './table-units.js';

interface Selection {
  readonly playerCount: number;
  readonly sizes: readonly number[];
  readonly required: number;
  readonly after: number | undefined;
}

/** One page of coalitions. Only an order by margin reads the whole table. */
export function listCoalitions(table: CostTable, filter: CoalitionFilter): CoalitionPage {
  const { playerCount } = table;
  const { limit, tightestFor } = filter;
  if (!Number.isInteger(limit) || limit < 0) throw new InputError('A limit is a whole number, zero or more.');
  const required = validateMask(filter.containing ?? [], playerCount);
  const sizes = Array.from(
    { length: playerCount - (filter.properOnly ? 1 : 0) },
    (_, index) => index + 1,
  ).filter((size) => size >= sizeOf(required) && size === (filter.size ?? size));
  const after = filter.after?.length ? validateMask(filter.after, playerCount) : undefined;
  const selection = { playerCount, sizes, required, after };
  const masks = tightestFor
    ? byMargin(table, tightestFor, selection, limit + 1)
    : bySize(selection, limit + 1);
  const freeCount = playerCount - sizeOf(required);
  return {
    coalitions: masks.slice(0, limit).map(toMembers),
    hasNextPage: masks.length > limit,
    totalCount: sizes.reduce((total, size) => total + binomial(freeCount, size - sizeOf(required)), 0),
  };
}

function validateMask(members: Members, playerCount: number): number {
  const stranger = members.find((player) => !Number.isInteger(player) || player < 0 || player >= playerCount);
  if (stranger !== undefined) throw new InputError(`There is no player at position ${stranger}.`);
  return toMask(members);
}

function byMargin(table: CostTable, shares: readonly Exact[], selection: Selection, limit: number): number[] {
  const { required, after } = selection;
  const sizeBits = toMask(selection.sizes);
  const accepts = (mask: number) => (mask & required) === required && ((sizeBits >> sizeOf(mask)) & 1) === 1;
  return findTightest(table, toTableUnits(table, shares), { limit, after, accepts }).map(({ mask }) => mask);
}

function bySize({ playerCount, sizes, required, after = 0 }: Selection, limit: number): number[] {
  const masks: number[] = [];
  // Taking a player before leaving it out gives firm order. A branch is on the cursor while it matches `after`.
  const extend = (mask: number, player: number, missing: number, isOnCursor: boolean): void => {
    if (masks.length === limit || missing < sizeOf(required >> player) || missing > playerCount - player)
      return;
    if (player === playerCount) {
      if (!isOnCursor) masks.push(mask);
      return;
    }
    const bit = 1 << player;
    if (!isOnCursor || after & bit) extend(mask | bit, player + 1, missing - 1, isOnCursor);
    if (!(required & bit)) extend(mask, player + 1, missing, isOnCursor && !(after & bit));
  };
  for (const size of sizes) if (size >= sizeOf(after)) extend(0, 0, size, size === sizeOf(after));
  return masks;
}

function binomial(count: number, chosen: number): number {
  return chosen === 0 ? 1 : (binomial(count - 1, chosen - 1) * count) / chosen;
}
