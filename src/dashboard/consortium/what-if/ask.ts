// A what-if is a hidden consortium. Where it changes figures, it is formed in a copy of the scenario.
import { METHODS } from '../../../model/methods.js';
import { Fault } from '../../api/errors.js';
import { graphql } from '../../api/graphql.js';
import { mutate, request } from '../../api/request.js';
import type { Agreement, Consortium } from '../shared/consortium.js';
import { copyName, whatIfName } from '../shared/what-if-names.js';

const Copy = graphql(
  `
    mutation CopyForWhatIf($input: CloneScenarioInput!) {
      result: cloneScenario(input: $input) {
        scenario {
          id
          firms {
            id
            name
          }
        }
        userErrors {
          ...Fault
        }
      }
    }
  `,
  [Fault],
);

const Adjust = graphql(
  `
    mutation AdjustCopy($input: AdjustValuesInput!) {
      result: adjustValues(input: $input) {
        userErrors {
          ...Fault
        }
      }
    }
  `,
  [Fault],
);

const Terms = graphql(`
  query TermsOfFirms($id: ID!) {
    scenario(id: $id) {
      firms {
        id
        products {
          product {
            name
          }
          series {
            demand
            setupCost
            purchaseCost
            holdingCost
            backlogCost
          }
          openingStock
          safetyStock
          openOrders {
            period
            quantity
          }
          volumeTiers {
            fromVolume
            percentOff
            amountOff
          }
        }
      }
    }
  }
`);

const AddFirm = graphql(
  `
    mutation AddNewcomer($input: AddFirmsInput!) {
      result: addFirms(input: $input) {
        scenario {
          firms {
            id
          }
        }
        userErrors {
          ...Fault
        }
      }
    }
  `,
  [Fault],
);

const FormHidden = graphql(
  `
    mutation FormWhatIf($input: FormConsortiumInput!) {
      result: formConsortium(input: $input) {
        consortium {
          id
        }
        userErrors {
          ...Fault
        }
      }
    }
  `,
  [Fault],
);

const DeleteCopy = graphql(
  `
    mutation DeleteCopy($id: ID!) {
      result: deleteScenario(id: $id) {
        userErrors {
          ...Fault
        }
      }
    }
  `,
  [Fault],
);

/** Up to how many firms every group is checked. */
const MOST_CHECKED = { AUTO: 20, EXHAUSTIVE: 25, FAST: 0 };

type Adjustment = Omit<ReturnType<typeof graphql.scalar<'AdjustValuesInput'>>, 'scenarioId'>;

/** Firms go by their ids in the original, and products by name. */
export interface Question {
  /** Follows "What if". */
  text: string;
  adjustment?: Adjustment;
  leaverId?: string;
  joinerId?: string;
  /** An invented firm, with the figures of an existing one. */
  newcomer?: { name: string; likeId: string };
}

/** Gives the id of the hidden consortium that answers it. */
export async function ask(consortium: Consortium, question: Question): Promise<string> {
  const { scenario } = consortium;
  const { text, adjustment, newcomer } = question;
  if (!adjustment && !newcomer) return form(consortium, question, scenario.id, (id) => id);

  const copy = (
    await mutate(Copy, { input: { scenarioId: scenario.id, name: copyName(scenario.name, text) } })
  ).scenario!;
  const idOfName = new Map(copy.firms.map(({ id, name }) => [name, id]));
  const copied = new Map(scenario.firms.map(({ id, name }) => [id, idOfName.get(name)]));
  const inCopy = (id: string): string => copied.get(id) ?? id;
  try {
    if (adjustment)
      await mutate(Adjust, {
        input: { ...adjustment, scenarioId: copy.id, firmIds: adjustment.firmIds?.map(inCopy) },
      });
    const joinerId = newcomer && (await addNewcomer(copy.id, newcomer.name, inCopy(newcomer.likeId)));
    return await form(consortium, { ...question, joinerId }, copy.id, inCopy);
  } catch (error) {
    await deleteCopy(copy.id);
    throw error;
  }
}

export function deleteCopy(id: string): Promise<unknown> {
  return mutate(DeleteCopy, { id });
}

async function addNewcomer(scenarioId: string, name: string, likeId: string): Promise<string> {
  const firms = (await request(Terms, { id: scenarioId })).scenario?.firms;
  const products = firms
    ?.find(({ id }) => id === likeId)
    ?.products?.map(({ product, series, ...figures }) => {
      const backlogCost = series.backlogCost.every((cost) => cost !== null) ? series.backlogCost : null;
      return { product: product.name, ...series, backlogCost, ...figures };
    });
  const { scenario } = await mutate(AddFirm, { input: { scenarioId, firms: [{ name, products }] } });
  return scenario!.firms.at(-1)!.id;
}

async function form(
  { firms, depth, agreement }: Consortium,
  { text, leaverId, joinerId }: Question,
  scenarioId: string,
  inCopy: (firmId: string) => string,
): Promise<string> {
  const staying = firms.map(({ id }) => id).filter((id) => id !== leaverId);
  const firmIds = [...staying.map(inCopy), ...(joinerId ? [joinerId] : [])];
  const weights = agreement?.weights
    ?.filter(({ member }) => member.firmId !== leaverId)
    .map(({ member, fraction }) => ({ firmId: inCopy(member.firmId), amount: fraction }));
  // A joiner has no agreed weight, and may make the group too large for the method. Then the recommended one serves.
  const isOutgrown =
    joinerId &&
    agreement &&
    (weights || (METHODS[agreement.method].needsEveryCoalition && firmIds.length > MOST_CHECKED[depth]));
  const kept: Agreement | null = agreement && !isOutgrown ? { method: agreement.method, weights } : null;
  const input = { scenarioId, name: whatIfName(text), isHidden: true, depth, firmIds, agreement: kept };
  return (await mutate(FormHidden, { input })).consortium!.id;
}
