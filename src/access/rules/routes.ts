import { EVERY_KEY, READERS, unconfined } from './rule.js';

/** A FIRM key's scenario file holds its own rows alone, and only its own statement is found. */
export const ROUTE_RULES = {
  template: EVERY_KEY,
  scenario: EVERY_KEY,
  statement: EVERY_KEY,
  allStatements: READERS,
  payments: READERS,
  report: READERS,
  proof: READERS,
  coalitions: READERS,
  metrics: unconfined(READERS),
} as const;
