import type { Measure } from '../../model/lot-sizing/situation.js';
import { MEASURE_NAMES } from '../measure-names.js';

const SCALED =
  /%|percent|thousand|million|\b'?000s?\b|\b1[,. ]?000\b|(?:per |\/ ?)100\b|\b[km](?:eur|usd|gbp)\b|\bcents?\b|\bpence\b/i;
const YEARLY = /\b(?:year|yr|yearly|annum|annual|p\.a)\b/i;

/** A warning where a header, or a measure's name, says that its numbers are not plain amounts for one period. */
export function scaleWarning(header: string, measure: Measure): string | null {
  const text = header.replaceAll('_', ' ');
  const start = `The numbers are read as they stand, as ${MEASURE_NAMES[measure]}`;
  if (SCALED.test(text)) return `${start}: the header's scale is not applied.`;
  return YEARLY.test(text) ? `${start} for each period: a yearly figure is not divided among them.` : null;
}
