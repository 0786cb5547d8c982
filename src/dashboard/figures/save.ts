import { FIRM_INPUTS } from '../../model/inputs.js';
import { Fault, isConflict, Rejection } from '../api/errors.js';
import { graphql } from '../api/graphql.js';
import { mutate } from '../api/request.js';
import { ScheduleChange } from '../api/schedule-change.js';
import { plainNumber } from '../format/numbers.js';
import {
  cellKey,
  isMeasure,
  TIER_PART_NAMES,
  tierSlot,
  type CellAddress,
  type FirmProduct,
} from './cells.js';
import { listChanges, placeOf, tiersOf, type Change, type Edit } from './changes.js';
import type { Editor } from './editor.js';
import { figuresOf, type Values } from './values.js';

const MOST_TRIES = 3;

const SaveValues = graphql(
  `
    mutation SaveValues($input: UpdateFirmProductsInput!) {
      result: updateFirmProducts(input: $input) {
        userErrors {
          ...Fault
        }
      }
    }
  `,
  [Fault],
);

/** Saves in one transaction. False where the server refused some cells, which are then marked. */
export async function saveChanges(editor: Editor, changes: readonly Change[]): Promise<boolean> {
  const { scenarioId } = editor.values;
  const basisOf = (values: Values): string =>
    JSON.stringify([[...values.periods.keys()], changes.map((change) => figuresOf(values, change))]);

  let expectedRevision = editor.values.revision;
  for (let tries = 1; ; tries++) {
    try {
      await mutate(SaveValues, {
        input: { scenarioId, expectedRevision, changes: changes.map(({ sent }) => sent) },
      });
      return true;
    } catch (error) {
      if (!isConflict(error))
        return markFaults(editor, error, (_, index, path) => locate(editor, changes[index], path));
    }
    // Members enter their figures at the same time. Another firm's edit is no reason to refuse this one.
    const latest = await editor.reload();
    if (!latest || tries === MOST_TRIES || basisOf(latest) !== basisOf(editor.values))
      throw new Error(
        'Someone else has changed these figures. The grid now shows their values under your edits. Check them, and save again.',
      );
    expectedRevision = latest.revision;
  }
}

export function stopBuying({ scenarioId }: Values, { firmId, productId }: FirmProduct): Promise<unknown> {
  return mutate(SaveValues, {
    input: { scenarioId, changes: [{ firmId, product: productId, stopsBuying: true }] },
  });
}

export function scheduleEdits(
  editor: Editor,
  edits: readonly Edit[],
  when: { effectiveAt: string; note: string | null },
): Promise<boolean> {
  const { values, draft } = editor;
  // A single cell is sent alone where it can be, so that the rest of its row may still change until then.
  const isSingle = (edit: Edit): boolean => isMeasure(edit.input) && figuresOf(values, edit) !== undefined;
  const singles = edits.filter(isSingle);
  const others = listChanges(
    values,
    draft,
    edits.filter((edit) => !isSingle(edit)),
  );
  const changes = singles.map(({ firmId, productId, input, slot, entry }) => ({
    firmId,
    product: productId,
    period: values.periods.get(slot)!.number,
    [input]: 'value' in entry ? entry.value : null,
  }));
  const input = {
    scenarioId: values.scenarioId,
    changes,
    firmProducts: others.map(({ sent }) => sent),
    ...when,
  };
  return mutate(ScheduleChange, { input }).then(
    () => true,
    (error) =>
      markFaults(editor, error, (list, index, path) =>
        list === 'changes' ? singles[index] : locate(editor, others[index], path),
      ),
  );
}

type Place = FirmProduct & Partial<CellAddress>;

/** The cell that a path into one change leads to, or else as much of its address as is known. */
function locate(
  { values, draft }: Editor,
  { productId, firmId }: FirmProduct,
  [name, position, field]: string[],
): Place {
  const owner = { productId, firmId };
  const input = FIRM_INPUTS.find((each) => each === name);
  if (input && isMeasure(input))
    return { ...owner, input, slot: [...values.periods.keys()][Number(position)] };
  const tier = input === 'volumeTiers' ? tiersOf(values, draft, owner)[Number(position)] : undefined;
  const part = TIER_PART_NAMES.find((each) => each === field);
  return { ...owner, input, slot: tier && part ? tierSlot(tier.index, part) : '' };
}

/** A fault's path leads into the list of changes, and from there to a cell. Any other fault is thrown. */
function markFaults(
  editor: Editor,
  error: unknown,
  placeAt: (list: string, index: number, path: string[]) => Place,
): false {
  if (!(error instanceof Rejection)) throw error;
  const marks = new Map(editor.draft);
  const others = error.faults.flatMap((fault) => {
    const [, list, index, ...path] = fault.field ?? [];
    if (index === undefined) return fault;
    const place = placeAt(list, Number(index), path);
    const key = cellKey(place as CellAddress);
    const entry = editor.draft.get(key);
    if (!entry || !('value' in entry))
      return {
        ...fault,
        message: `${placeOf(editor.values, place, editor.scenario.products.length > 1)}: ${fault.message}`,
      };
    marks.set(key, { text: plainNumber(entry.value), fault: fault.message });
    return [];
  });
  if (others.length === error.faults.length) throw new Rejection(others);
  editor.change(
    (draft) =>
      new Map(
        [...draft].map(([key, entry]) => [key, entry === editor.draft.get(key) ? marks.get(key)! : entry]),
      ),
  );
  return false;
}
