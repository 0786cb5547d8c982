import fc from 'fast-check';
import { toMembers } from '../../../src/model/game/coalition-mask.js';
import { createSituation } from '../../../src/model/lot-sizing/create-situation.js';
import { plainPlan } from '../../../src/model/lot-sizing/plain-plan.js';
import { pool } from '../../../src/model/lot-sizing/pool.js';
import type { Situation } from '../../../src/model/lot-sizing/situation.js';
import { situationInputs, type SituationShape } from '../../support/arbitraries.js';

/** Runs a check on seeded situations. They are not shrunk, which takes minutes for a large one. */
export function forSituations(shape: SituationShape, numRuns: number, check: (situation: Situation) => void) {
  fc.assert(
    fc.property(fc.noBias(situationInputs(shape)), (input) => check(createSituation(input))),
    { seed: 1, numRuns, endOnFailure: true },
  );
}

/** The masks of all coalitions but the empty one. */
export function masksOf({ firms }: Situation) {
  return Array.from({ length: 2 ** firms.length - 1 }, (_, index) => index + 1);
}

export function plainPlanOf(situation: Situation, mask: number) {
  return plainPlan(pool(situation, toMembers(mask)), situation.backlogRule);
}
