import type { ScaleOptions } from '@observablehq/plot';
import { LOCALE } from '../../format/locale.js';

const LETTER_WIDTH = 7.5;
const LONGEST_LABEL = 16;

export const MARGINS = { marginLeft: 52, marginRight: 28, marginTop: 28, marginBottom: 32 };

const compact = new Intl.NumberFormat(LOCALE, { notation: 'compact', maximumSignificantDigits: 4 });

export const tickNumber = (value: number): string => compact.format(value);

/** Period n is the stretch from n − ½ to n + ½. It has as many labels as fit. */
export function periodAxis(periods: readonly { label: string }[], width: number): ScaleOptions {
  const labels = periods.map(({ label }) =>
    label.length > LONGEST_LABEL ? `${label.slice(0, LONGEST_LABEL - 1)}…` : label,
  );
  const labelWidth = Math.max(...labels.map(({ length }) => length)) * LETTER_WIDTH + 12;
  const step = Math.ceil((labels.length * labelWidth) / (width - MARGINS.marginLeft - MARGINS.marginRight));
  return {
    label: null,
    domain: [0.5, labels.length + 0.5],
    ticks: labels.map((_, index) => index + 1).filter((period) => (period - 1) % step === 0),
    tickFormat: (period: number) => labels[period - 1],
  };
}
