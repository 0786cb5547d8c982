/** A name that must stay text. */
export const MARKUP = '<img src=x onerror=alert(1)>';

/** With one period, a group pays the lowest setup cost among its firms: 10, 40 and 100 alone, and 10 together. */
export const THREE_FIRMS = {
  name: 'Three firms',
  currency: 'EUR',
  periods: ['Spring'],
  firms: [
    { name: 'North', demand: [80], setupCost: [10], holdingCost: [1], backlogCost: [1] },
    { name: 'South', demand: [10], setupCost: [40], holdingCost: [1], backlogCost: [1] },
    { name: MARKUP, demand: [10], setupCost: [100], holdingCost: [1], backlogCost: [1] },
  ],
};
