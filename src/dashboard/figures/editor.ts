import type { UseQueryResult } from '@tanstack/react-query';
import { useMemo, useState } from 'react';
import { INPUTS } from '../../model/inputs.js';
import { counted, plainNumber } from '../format/numbers.js';
import { parseNumber } from '../format/typed-numbers.js';
import { useDraft, type Draft, type DraftState } from '../grid/draft.js';
import { parseBlock, type Entry } from '../grid/entries.js';
import type { Cell } from '../grid/grid.js';
import { cellKey, isCost, parseCellKey, type CellAddress } from './cells.js';
import { seriesOf } from './changes.js';
import { figuresOf, storedAt, useValues, type Product, type ScenarioOutline, type Values } from './values.js';

/** What the grids, the fields and the save bar of one page share. */
export interface Editor extends DraftState {
  scenario: ScenarioOutline;
  product: Product;
  canEdit: boolean;
  values: Values;
  reload: () => Promise<Values | undefined>;
  message: string;
  setMessage: (message: string) => void;
  cellAt: (address: CellAddress) => Cell;
  /** Puts a block of texts in the draft, as one step of Undo. */
  enter: (block: string[][], addressAt: (down: number, right: number) => CellAddress) => void;
}

/** The editor is undefined until the product's values are in. `query` says why. */
export function useEditor(
  scenario: ScenarioOutline,
  product: Product,
  canEdit: boolean,
): { editor: Editor | undefined; query: UseQueryResult<Values> } {
  const state = useDraft(scenario.id);
  const { draft } = state;
  const [message, setMessage] = useState('');
  // Only the product in view and those with unsaved edits are loaded.
  const edited = useMemo(() => new Set([...draft.keys()].map((key) => parseCellKey(key).productId)), [draft]);
  const needed = scenario.products.filter(({ id }) => id === product.id || edited.has(id));
  const query = useValues(scenario, needed);
  const values = query.data;
  if (!values || needed.some(({ id }) => !values.products.has(id))) return { editor: undefined, query };

  const enter: Editor['enter'] = (block, addressAt) => {
    const { entries, note } = parseBlock(block, parseNumber);
    const placed = entries.flatMap((line, down) =>
      line.map((entry, right) => ({ entry, address: addressAt(down, right) })),
    );
    state.change((before) => {
      const next = new Map(before);
      for (const { address, entry: given } of placed) {
        const entry = given ?? blankFor(values, address);
        if ('value' in entry && entry.value === storedAt(values, address)) next.delete(cellKey(address));
        else next.set(cellKey(address), entry);
      }
      return next;
    });
    const keepsCost = placed.some(
      ({ entry, address }) => !entry && isCost(address.input) && storedAt(values, address),
    );
    const remarks = [
      placed.length > 1 &&
        `${counted(placed.length, 'cell')} ${placed.some(({ entry }) => entry) ? 'filled' : 'cleared'}.`,
      note,
      keepsCost && 'A blank cost stays as it was saved.',
    ];
    setMessage(remarks.filter(Boolean).join(' '));
  };

  const editor: Editor = {
    ...state,
    scenario,
    product,
    canEdit,
    values,
    reload: async () => (await query.refetch()).data,
    message,
    setMessage,
    cellAt: (address) => cellAt(values, draft, address),
    enter,
  };
  return { editor, query };
}

/** Clearing a cell sets a quantity to 0 and removes an order or a tier. A saved cost cannot be removed. */
function blankFor(values: Values, address: CellAddress): Entry {
  if (isCost(address.input)) return { value: storedAt(values, address) };
  const isList = Array.isArray(INPUTS[address.input].default);
  return { value: isList || !figuresOf(values, address) ? '' : '0' };
}

function cellAt(values: Values, draft: Draft, address: CellAddress): Cell {
  const write = (value: string | undefined): string => (value ? plainNumber(value) : '');
  const entry = draft.get(cellKey(address));
  const stored = write(storedAt(values, address));
  if (entry) return 'fault' in entry ? entry : { text: write(entry.value), was: stored };
  const { input, slot } = address;
  if (stored !== '' || !isCost(input)) return { text: stored };
  return {
    text: '',
    placeholder: write(seriesOf(values, draft, address, input)?.[values.periods.get(slot)!.number - 1]),
  };
}
