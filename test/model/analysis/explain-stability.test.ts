import { expect, test } from '@jest/globals';
import { explainStability, type Stability } from '../../../src/model/index.js';

const names = ['Ash', 'Birch', 'Cedar', 'Elm', 'Fir', 'Larch', 'Oak', 'Pine', 'Rowan', 'Yew'];
const stable: Stability = {
  verdict: 'STABLE',
  evidence: 'ENUMERATION',
  margin: '2501/2',
  tightest: [0, 2],
  gainFromLeaving: null,
  excess: '0',
};
const unstable: Stability = { ...stable, verdict: 'UNSTABLE', margin: '-1/3', gainFromLeaving: '1/3' };
const wrongTotal: Stability = { ...unstable, evidence: 'WRONG_TOTAL', excess: '-1/3000' };

test.each<[Stability, string]>([
  [stable, 'The closest case is Ash and Cedar, which would pay 1,250.50 EUR more on their own.'],
  [{ ...stable, margin: '0', tightest: [1] }, 'Birch, which would pay exactly the same alone.'],
  [{ ...stable, margin: null, tightest: null }, 'the only member pays its own cost.'],
  [
    { ...stable, evidence: 'CERTIFICATE', margin: null, tightest: null },
    'Every firm pays the same unit prices',
  ],
  [unstable, 'This split is not stable: Ash and Cedar would save 0.33 EUR by ordering on their own.'],
  [{ ...unstable, tightest: [0, 1, 2, 3, 4, 5] }, 'Ash, Birch, Cedar and 3 other firms would save'],
  [{ ...unstable, tightest: [0, 1, 2, 3, 4, 5, 6, 7, 8] }, 'all firms but Yew would save'],
  [wrongTotal, 'the shares add up to 0.00033 EUR less than the total cost.'],
  [{ ...stable, verdict: 'UNKNOWN', evidence: 'SEARCH' }, 'not proven stable'],
])('explains verdict %#', (stability, words) => {
  expect(explainStability(stability, { names, currency: 'EUR' })).toContain(words);
});

test.each([stable, unstable, wrongTotal])(
  'a discreet explanation names no firm and no amount: %#',
  (stability) => {
    expect(explainStability(stability, { names, isDiscreet: true })).not.toMatch(/Ash|Cedar|\d/);
  },
);

test('an estimate is called one', () => {
  expect(explainStability(unstable, { names, isEstimate: true })).toMatch(/^This estimated split/);
});
