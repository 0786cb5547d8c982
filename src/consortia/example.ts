import { createOnce, type Repeatable } from '../access/idempotency.js';
import type { Session, TransactionSession } from '../access/session.js';
import { storeConsortium } from './form-consortium.js';
import { storeScenario } from '../scenarios/create-scenario.js';
import { openScenario } from '../scenarios/edit-scenario.js';
import { validateScenario, type ScenarioInput } from '../scenarios/scenario-input.js';

/** Invented bakeries that buy flour by the tonne. Each has the best terms for something. */
const EXAMPLE: ScenarioInput = {
  name: 'Example: flour for five invented bakeries',
  currency: 'EUR',
  periods: ['Jan', 'Feb', 'Mar', 'Apr', 'May', 'Jun', 'Jul', 'Aug', 'Sep', 'Oct', 'Nov', 'Dec'].map(
    (month) => `${month} 2027`,
  ),
  firms: [
    {
      name: 'Alder Bakery',
      demand: [42, 40, 44, 46, 43, 38, 34, 33, 41, 45, 49, 58],
      setupCost: [800],
      purchaseCost: [412, 412, 412, 418, 418, 418, 424, 409, 409, 409, 414, 414],
      holdingCost: [14],
      backlogCost: [45],
    },
    {
      name: 'Birch Breads',
      demand: [18, 17, 19, 21, 22, 24, 27, 27, 21, 19, 18, 23],
      setupCost: [950],
      purchaseCost: [426],
      holdingCost: [16],
      backlogCost: [60],
    },
    {
      name: 'Cedar Pasta',
      demand: [30, 30, 32, 28, 26, 22, 20, 0, 34, 36, 35, 31],
      setupCost: [1600],
      purchaseCost: [421, 421, 421, 421, 415, 415, 415, 415, 419, 419, 419, 419],
      holdingCost: [9],
      backlogCost: [38],
    },
    {
      name: 'Damson Biscuits',
      demand: [8, 6, 12, 14, 7, 5, 5, 9, 16, 24, 28, 15],
      setupCost: [1250],
      purchaseCost: [433],
      holdingCost: [12],
      backlogCost: [24],
    },
    {
      name: 'Elm Street Pizza',
      demand: [5, 5, 6, 6, 8, 10, 12, 12, 8, 6, 5, 7],
      setupCost: [1100],
      purchaseCost: [441],
      holdingCost: [19],
      backlogCost: [70],
    },
  ],
};

export function createExample(session: Session, input: Repeatable): Promise<string> {
  return createOnce(
    session,
    'createExampleScenario',
    input,
    async (transaction) => (await storeExample(transaction)).scenarioId,
  );
}

export async function storeExample(
  transaction: TransactionSession,
): Promise<{ scenarioId: string; consortiumId: string }> {
  const { scenario } = await storeScenario(transaction, 'createExampleScenario', validateScenario(EXAMPLE));
  const edit = await openScenario(transaction, { scenarioId: scenario.id, path: [] });
  return {
    scenarioId: scenario.id,
    consortiumId: await storeConsortium(edit, { name: 'Flour buying group' }),
  };
}
