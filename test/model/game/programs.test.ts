import { describe, expect, jest, test } from '@jest/globals';
import fc from 'fast-check';
import { createCostGame } from '../../../src/model/game/methods/create-cost-game.js';
import { equalProfit } from '../../../src/model/game/methods/equal-profit.js';
import { nearestStable } from '../../../src/model/game/methods/nearest-stable.js';
import { nucleolus } from '../../../src/model/game/methods/nucleolus.js';
import { solveExactly } from '../../../src/model/game/programs/exact-simplex.js';
import { loadHighs } from '../../../src/model/game/programs/floating-program.js';
import { limitRow, rowOf } from '../../../src/model/game/programs/linear-program.js';
import { form, fraction, isZero, minimum, total } from './support/reference-program.js';

describe('solveExactly', () => {
  const small = fc.bigInt({ min: -2n, max: 2n });
  const coefficients = fc.tuple(small, small, small, small);
  const rows = fc
    .tuple(coefficients, fc.bigInt({ min: -3n, max: 6n }), fc.constantFrom(1n, 3n))
    .map(([terms, bound, divisor]) => rowOf({ ...terms }, bound, divisor));
  const variables = [3n, 0n, 5n, 1n].map((width) => ({ least: -1n, most: width - 1n }));
  const limits = variables.flatMap((_, index) => [
    limitRow(variables, index, 'least'),
    limitRow(variables, index, 'most'),
  ]);
  const equality = rowOf({ 0: 1n, 1: 1n, 2: 1n }, 1n);
  const asForm = (row) => form(row.coefficients, row.bound.neg());

  test('reaches the optimum from any proposal, however wrong', () => {
    fc.assert(
      fc.property(
        fc.array(rows, { maxLength: 6 }),
        coefficients,
        fc.array(fc.nat(), { maxLength: 5 }),
        (own, objective, picks) => {
          const all = [...own, ...limits];
          const proposal = picks.map((pick) => all[pick % all.length]);
          const optimum = solveExactly({ variables, equalities: [equality], rows: own }, objective, [
            proposal,
          ]);
          const value =
            optimum &&
            total(optimum.point.numerators.map((entry, index) => fraction(entry * objective[index]))).div(
              optimum.point.denominator,
            );
          const expected = minimum(form(objective), [...all.map(asForm), ...isZero(asForm(equality))]);
          expect(value?.toFraction()).toBe(expected?.toFraction());
        },
      ),
      { seed: 6, numRuns: 400 },
    );
  });
});

describe('HiGHS', () => {
  test('solves each program, and is left with no model', async () => {
    const highs = await loadHighs();
    const createModel = highs.createModel.bind(highs);
    const statuses: number[] = [];
    const created = jest.spyOn(highs, 'createModel').mockImplementation((source) => {
      const model = createModel(source);
      const dispose = model.dispose.bind(model);
      model.dispose = () => {
        statuses.push(model.getModelStatus());
        dispose();
      };
      return model;
    });
    try {
      const runway = createCostGame(6, (members) => (Math.max(...members) + 1) ** 2);
      await nucleolus(runway);
      await equalProfit(runway);
      await nearestStable(runway, ['36', '0', '0', '0', '0', '0']);
      await nearestStable(runway, ['6', '6', '6', '6', '6', '6']);
      expect(created.mock.calls.length).toBeGreaterThan(12);
      expect(statuses).toEqual(created.mock.calls.map(() => highs.constants.modelStatus.optimal));
    } finally {
      created.mockRestore();
    }
  });
});
