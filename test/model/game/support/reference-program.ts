// A textbook two-phase simplex over fractions, with every row written out. It shares nothing with the product.
import Fraction from 'fraction.js';

export const fraction = (value): Fraction => new Fraction(value);
export const total = (values: Fraction[]) => values.reduce((sum, value) => sum.add(value), fraction(0));

/** Σ slopes · variables + constant. Missing slopes are zero. */
export interface Form {
  slopes: Fraction[];
  constant: Fraction;
}

export const form = (slopes, constant: any = 0): Form => ({
  slopes: slopes.map(fraction),
  constant: fraction(constant),
});
export const variable = (index) => form([...Array(index).fill(0), 1]);
export const times = ({ slopes, constant }: Form, factor) =>
  form(
    slopes.map((slope) => slope.mul(factor)),
    constant.mul(factor),
  );
export const plus = (one: Form, amount) => form(one.slopes, one.constant.add(amount));
export const minus = (one: Form, other: Form) =>
  form(
    Array.from({ length: Math.max(one.slopes.length, other.slopes.length) }, (_, index) =>
      slope(one, index).sub(slope(other, index)),
    ),
    one.constant.sub(other.constant),
  );
export const isZero = (one: Form) => [one, times(one, -1)];

const slope = (one: Form, index) => one.slopes[index] ?? fraction(0);
const widthOf = (forms: Form[]) => Math.max(...forms.map(({ slopes }) => slopes.length));

/** The least value of the objective where every constraint is at most zero; null where there is no such point. */
export function minimum(objective: Form, constraints: Form[]): Fraction | null {
  // The dual has one equation for each variable, so its tableau is small: Σ y · slopes = −objective, y ≥ 0.
  const width = widthOf([objective, ...constraints]);
  const tableau = Array.from({ length: width }, (_, index) => {
    const sign = slope(objective, index).gt(0) ? -1 : 1;
    return [...constraints.map((one) => slope(one, index).mul(sign)), slope(objective, index).abs()];
  });
  const basic = tableau.map((_, row) => constraints.length + row);
  const isArtificial = (column) => column >= constraints.length;
  const pivot = (row, column) => {
    const scaled = tableau[row].map((entry) => entry.div(tableau[row][column]));
    tableau.forEach((entries, other) => {
      if (entries[column].n === 0n) return;
      tableau[other] = entries.map((entry, index) => entry.sub(scaled[index].mul(entries[column])));
    });
    [tableau[row], basic[row]] = [scaled, column];
  };
  /** Bland's rule. Null where the cost falls without end. */
  const descend = (costOf) => {
    const priceOf = (column) => total(tableau.map((entries, row) => entries[column].mul(costOf(basic[row]))));
    for (;;) {
      const column = constraints.findIndex((_, index) => priceOf(index).gt(costOf(index)));
      if (column < 0) return priceOf(constraints.length);
      const ratio = (row) => tableau[row][constraints.length].div(tableau[row][column]);
      const rows = [...basic.keys()].filter((row) => tableau[row][column].gt(0));
      if (rows.length === 0) return null;
      pivot(rows.sort((a, b) => ratio(a).compare(ratio(b)) || basic[a] - basic[b])[0], column);
    }
  };

  if (descend((column) => Number(isArtificial(column)))!.gt(0)) throw new Error('The program is unbounded.');
  for (const row of basic.keys()) {
    const column = constraints.findIndex((_, index) => tableau[row][index].n !== 0n);
    if (isArtificial(basic[row]) && column >= 0) pivot(row, column);
  }
  const dual = descend((column) => (isArtificial(column) ? 0 : constraints[column].constant.neg()));
  return dual && objective.constant.sub(dual);
}

/** The least and the most of each of the first `count` variables. */
export function ranges(count, constraints: Form[]) {
  return Array.from({ length: count }, (_, index) => ({
    least: minimum(variable(index), constraints)!,
    most: minimum(times(variable(index), -1), constraints)!.neg(),
  }));
}

/** The point whose forms, sorted from the top, are lowest. A form is fixed only once it is shown unable to fall. */
export function lowestFromTheTop(count, forms: Form[], constraints: Form[]): Fraction[] {
  const level = variable(widthOf([...forms, ...constraints]));
  const fixed = [...constraints];
  let open = forms;
  let region = constraints;
  for (;;) {
    const found = ranges(count, region);
    if (found.every(({ least, most }) => least.equals(most))) return found.map(({ least }) => least);
    const top = minimum(level, [...fixed, ...open.map((one) => minus(one, level))])!;
    region = [...fixed, ...open.map((one) => plus(one, top.neg()))];
    const stuck = open.filter((one) => minimum(one, region)!.equals(top));
    fixed.push(...stuck.map((one) => plus(one, top.neg())));
    open = open.filter((one) => !stuck.includes(one));
  }
}
