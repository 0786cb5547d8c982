import Fraction from 'fraction.js';
import { lcm } from '../../numbers/gcd.js';
import { coalitionTotals } from './coalition-totals.js';
import type { Transfers } from './transfers.js';

const [ZERO, ONE] = [new Fraction(0), new Fraction(1)];

/** One equation of the tableau: the value of its basic variable, then its row of the inverse. */
interface Equation {
  /** Null while the basic variable is still the artificial one. */
  mask: number | null;
  entries: Fraction[];
}

/**
 * Some of the coalitions, which under weights above zero gain nothing from any transfer. Null where there are
 * none: by Gordan's theorem, one transfer then raises the margins of them all. This is the first phase of the
 * primal simplex method, on Σ weight · effects = 0 and Σ weight = 1.
 */
export function findBalancedPart(masks: Int32Array, transfers: Transfers): number[] | null {
  const places = Array.from({ length: transfers.count + 1 }, (_, place) => place);
  const tableau: Equation[] = places.map((own) => ({
    mask: null,
    entries: [own === transfers.count ? ONE : ZERO, ...places.map((place) => (place === own ? ONE : ZERO))],
  }));

  for (;;) {
    const [shortfall, ...prices] = tableau
      .filter(({ mask }) => mask === null)
      .reduce<Fraction[]>(
        (totals, { entries }) => totals.map((total, index) => total.add(entries[index])),
        [ZERO, ...places.map(() => ZERO)],
      );
    if (shortfall.n === 0n) {
      return tableau.flatMap(({ mask, entries }) => (mask !== null && entries[0].n !== 0n ? [mask] : []));
    }
    const entering = mostHelpful(masks, transfers, prices);
    if (entering === null) return null;
    pivot(tableau, entering, [...transfers.effectsOn(entering), 1n]);
  }
}

function mostHelpful(masks: Int32Array, transfers: Transfers, prices: readonly Fraction[]): number | null {
  const common = prices.reduce((multiple, { d }) => lcm(multiple, d), 1n);
  const wholePrices = prices.map(({ s, n, d }) => s * n * (common / d));
  const worthOf = coalitionTotals(transfers.combine(wholePrices));
  let best: number | null = null;
  let bestWorth = -wholePrices[transfers.count];
  for (const mask of masks) {
    const worth = worthOf(mask);
    if (worth > bestWorth) [best, bestWorth] = [mask, worth];
  }
  return best;
}

/** The leaving equation is the lexicographically least, which rules out cycling. */
function pivot(tableau: Equation[], mask: number, column: readonly bigint[]): void {
  const rates = tableau.map(({ entries }) =>
    column.reduce(
      (rate, entry, place) => (entry === 0n ? rate : rate.add(entries[place + 1].mul(entry))),
      ZERO,
    ),
  );
  const leaving = tableau
    .flatMap(({ entries }, place) =>
      rates[place].gt(0) ? [{ place, entries: entries.map((entry) => entry.div(rates[place])) }] : [],
    )
    .reduce((least, other) => {
      const first = least.entries.findIndex((entry, index) => !entry.equals(other.entries[index]));
      return other.entries[first].lt(least.entries[first]) ? other : least;
    });
  tableau.forEach((equation, place) => {
    if (rates[place].n === 0n) return;
    equation.entries = equation.entries.map((entry, index) =>
      entry.sub(leaving.entries[index].mul(rates[place])),
    );
  });
  tableau[leaving.place] = { mask, entries: leaving.entries };
}
