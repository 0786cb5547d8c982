import { invariant } from '../invariant.js';
import { formatUnits } from '../numbers/decimal.js';

/** Gives a function that writes whole numbers of 1 / scale as decimals, in full. */
export function inDecimals(scale: bigint): (units: bigint) => string {
  const places = String(scale).length - 1;
  invariant(scale === 10n ** BigInt(places), 'a scale is a power of ten');
  return (units) => formatUnits(units, places);
}
