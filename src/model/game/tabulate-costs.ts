import type { Members } from '../results.js';
import { InputError } from '../input-error.js';
import { gcd, lcm, magnitude } from '../numbers/gcd.js';
import { toMembers } from './coalition-mask.js';
import { MAX_TABLE_PLAYERS, sharedDoubles, type CostTable } from './cost-table.js';
import { parseCost } from './parse-cost.js';

/** A decimal such as `-12.5`, or a fraction such as `58/3`. A number is read as the decimal that it prints as. */
export type CostInput = string | number | bigint;

const LARGEST_DIGITS = 250;
const LARGEST = 10n ** BigInt(LARGEST_DIGITS);

/** Puts any costs over one scale, in as many planes of doubles as they need. */
export function tabulateCosts(playerCount: number, costOf: (members: Members) => CostInput): CostTable {
  if (!Number.isInteger(playerCount) || playerCount < 1 || playerCount > MAX_TABLE_PLAYERS) {
    throw new InputError(`A game has from 1 to ${MAX_TABLE_PLAYERS} players, not ${playerCount}.`);
  }
  const coalitionCount = 1 << playerCount;
  const planes = [sharedDoubles(coalitionCount)];
  const store = (mask: number, cost: bigint): void => {
    let rest = withinRange(cost);
    for (let plane = 0; plane < planes.length || rest !== 0n; plane++) {
      (planes[plane] ??= sharedDoubles(coalitionCount))[mask] = Number(rest);
      rest -= BigInt(Number(rest));
    }
  };

  // Each cost is stored at the scale known so far; those stored before the scale last grew are then redone.
  let scale = 1n;
  const scales = [{ from: 1, scale }];
  for (let mask = 1; mask < coalitionCount; mask++) {
    const [numerator, denominator] = parseCost(
      costOf(toMembers(mask)),
      () => `The cost of coalition [${toMembers(mask).join(', ')}]`,
    );
    if ((numerator * scale) % denominator !== 0n) {
      scale = withinRange(lcm(scale, denominator / gcd(numerator, denominator)));
      scales.push({ from: mask, scale });
    }
    store(mask, (numerator * scale) / denominator);
  }
  scales.slice(0, -1).forEach((earlier, index) => {
    for (let mask = earlier.from; mask < scales[index + 1].from; mask++) {
      store(mask, planes.reduce((cost, plane) => cost + BigInt(plane[mask]), 0n) * (scale / earlier.scale));
    }
  });

  const [values, ...residuals] = planes;
  return { playerCount, scale, values, residuals };
}

function withinRange(value: bigint): bigint {
  if (magnitude(value) < LARGEST) return value;
  throw new InputError(`Over their common denominator, the costs need more than ${LARGEST_DIGITS} digits.`);
}
