import { InputError } from '../input-error.js';
import { parseDecimal } from '../numbers/decimal.js';
import { toRatio, WHOLE_OR_FRACTION, type Ratio } from '../numbers/exact.js';

/** Reads a decimal or a fraction exactly. `describe` names the amount in the error for anything else. */
export function parseCost(amount: string | number | bigint, describe: () => string): Ratio {
  const text = String(amount).trim();
  const ratio = WHOLE_OR_FRACTION.test(text) ? toRatio(text) : parseDecimal(text);
  if (ratio) return ratio;
  throw new InputError(`${describe()} is ${JSON.stringify(text.slice(0, 40))}, not a decimal or a fraction.`);
}
