import { roundHalfEven } from '../../model/numbers/decimal.js';
import { magnitude } from '../../model/numbers/gcd.js';
import { toMillionths } from '../../model/numbers/input-value.js';
import { quote } from '../findings.js';
import { MEASURE_NAMES } from '../measure-names.js';
import { describeDuration, lengthIn } from '../periods/durations.js';
import { isRate } from '../tables/meanings.js';
import { placeOf } from '../tables/table.js';
import { describeOwner, fromMillionths, type ImportContext } from './entries.js';
import type { Filled } from './order-lines.js';

export const SAY_LENGTH = 'Say how long one is with the period length option';

const reported = new WeakSet<object>();

/**
 * A cost for one unit and period. A holding or backlog cost may be written as a percentage of the price, and for a span
 * such as a year. `price` is null where none is given.
 */
export function costOf(
  { line, column, meaning, amount }: Filled,
  price: string | null,
  { horizon, findings }: ImportContext,
): string {
  const isPercent = amount.isPercent || meaning.isPercent;
  const per = amount.per ?? meaning.per;
  if (!isRate(meaning.field) || (!isPercent && !per)) return amount.value;
  const { duration } = horizon;
  const name = MEASURE_NAMES[meaning.field];
  // A fault is about the column, and is given once however many rows it has.
  const refuse = (problem: string): string => {
    if (!reported.has(meaning)) findings.fault(placeOf(line, column), problem);
    reported.add(meaning);
    return '0';
  };
  if (isPercent && price === null)
    return refuse(
      `This ${name} is a percentage of the price, and there is none for ${describeOwner(line)}. Add the purchase cost, or write an amount for each unit.`,
    );
  if (per === 'YEAR' && !duration)
    return refuse(
      `This ${name} is for a year, and the labels do not show how long a period such as ${quote(horizon.labels[0])} is. ${SAY_LENGTH}, or give the cost for one period.`,
    );

  const [spans, parts] = per && duration ? lengthIn(per, duration) : [1, 1];
  if (!isPercent && spans === parts) return amount.value;
  const [ofPrice, whole] = isPercent ? [toMillionths(price!), toMillionths('100')] : [1n, 1n];
  const [numerator, denominator] = [
    toMillionths(amount.value) * ofPrice * BigInt(spans),
    whole * BigInt(parts),
  ];
  const units = roundHalfEven([numerator, denominator]);
  if (magnitude(units * denominator - numerator) * 1000n > numerator)
    findings.warn(
      `Rounding the ${name} to six decimals moves it by over 0.1%. A larger unit or a longer period avoids that.`,
    );
  if (!reported.has(column)) {
    reported.add(column);
    const span =
      per && duration
        ? `for ${describeDuration({ unit: per, count: 1 })}, and converted to periods of ${describeDuration(duration)}`
        : 'for each period';
    findings.warn(`The ${name} is read as ${isPercent ? 'a percentage of the price ' : ''}${span}.`);
  }
  return fromMillionths(units);
}
