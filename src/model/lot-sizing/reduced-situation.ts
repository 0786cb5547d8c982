import { pool } from './pool.js';
import type { Situation } from './situation.js';

/** Gives every firm the grand coalition's costs. A split that is stable there is stable in the original. */
export function reduceSituation(situation: Situation): Situation {
  const pooled = pool(situation, [...situation.firms.keys()]);
  return { ...situation, firms: situation.firms.map(({ demand }) => ({ ...pooled, demand })) };
}
