import { createOnce, type Repeatable } from '../access/idempotency.js';
import type { Session, TransactionSession } from '../access/session.js';
import { FLOUR_EXAMPLE, PRODUCTS_EXAMPLE } from '../scenarios/examples.js';
import { storeScenario } from '../scenarios/create-scenario.js';
import { openScenario } from '../scenarios/edit-scenario.js';
import { validateScenario } from '../scenarios/scenario-input.js';
import { storeConsortium } from './form-consortium.js';

interface ExampleChoice {
  readonly withProducts?: boolean | null;
}

export function createExample(session: Session, input: ExampleChoice & Repeatable): Promise<string> {
  return createOnce(
    session,
    'createExampleScenario',
    input,
    async (transaction) => (await storeExample(transaction, input)).scenarioId,
  );
}

export async function storeExample(
  transaction: TransactionSession,
  { withProducts }: ExampleChoice,
): Promise<{ scenarioId: string; consortiumId: string }> {
  const { scenario } = await storeScenario(
    transaction,
    'createExampleScenario',
    validateScenario(withProducts ? PRODUCTS_EXAMPLE : FLOUR_EXAMPLE),
  );
  const edit = await openScenario(transaction, { scenarioId: scenario.id, path: [] });
  return {
    scenarioId: scenario.id,
    consortiumId: await storeConsortium(edit, {
      name: withProducts ? 'Bakers’ buying group' : 'Flour buying group',
    }),
  };
}
