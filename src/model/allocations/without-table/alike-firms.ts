import { MEASURES } from '../../inputs.js';
import type { LotSizingProblem } from '../../lot-sizing/situation.js';
import { compare } from '../../numbers/amounts.js';

/** Groups the firms with the same data. Sorted by that data, so seeded work ignores how firms are listed. */
export function groupAlikeFirms(firms: readonly LotSizingProblem[]): number[][] {
  const groups: number[][] = [];
  for (const firm of [...firms.keys()].sort((a, b) => compareFirms(firms[a], firms[b]))) {
    const last = groups.at(-1);
    if (last && compareFirms(firms[last[0]], firms[firm]) === 0) last.push(firm);
    else groups.push([firm]);
  }
  return groups;
}

function compareFirms(one: LotSizingProblem, other: LotSizingProblem): number {
  for (const measure of MEASURES) {
    const period = one[measure].findIndex((value, index) => value !== other[measure][index]);
    if (period >= 0) return compare(one[measure][period], other[measure][period]);
  }
  return 0;
}
