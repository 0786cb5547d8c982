import Fraction from 'fraction.js';

const SLIDER_END = 100;

export const EQUAL_WEIGHT = '50';

/** Weights in the same exact ratios, with the largest at the slider's end. Equal where all are zero. */
export function toSliderScale(weights: readonly string[]): string[] {
  const fractions = weights.map((weight) => new Fraction(weight));
  const largest = fractions.reduce((most, weight) => (weight.gt(most) ? weight : most));
  return fractions.map((weight) =>
    largest.equals(0) ? EQUAL_WEIGHT : weight.mul(SLIDER_END).div(largest).toFraction(),
  );
}

export function sliderPlace(weight: string): number {
  return new Fraction(weight).round(6).valueOf();
}
