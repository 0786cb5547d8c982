import { useMemo, type ReactElement } from 'react';
import { MAX_TIERS } from '../../model/inputs.js';
import { counted } from '../format/numbers.js';
import { Grid } from '../grid/grid.js';
import type { Position } from '../grid/selection.js';
import { isByPeriod, type CellAddress } from './cells.js';
import { tiersOf } from './changes.js';
import type { Editor } from './editor.js';
import { storedAt } from './values.js';

interface Props {
  editor: Editor;
  label: string;
  corner: string;
  rows: string[];
  columns: string[];
  addressAt: (position: Position) => Omit<CellAddress, 'productId'>;
}

/** A grid of some of the figures for the editor's product. */
export function FigureGrid({ editor, label, corner, rows, columns, addressAt }: Props): ReactElement {
  const at = (position: Position): CellAddress => ({ ...addressAt(position), productId: editor.product.id });

  const { values, product } = editor;
  const hasPeriods = isByPeriod(at({ row: 0, column: 0 }).input);
  // Saved values only, so that the columns keep still during typing. The label says which cells these are.
  const longestValue = useMemo(() => {
    let longest = 0;
    for (let row = 0; row < rows.length; row++)
      for (let column = 0; column < columns.length; column++)
        longest = Math.max(longest, storedAt(values, at({ row, column })).length);
    return longest;
  }, [values, product, label]);

  function enter({ row, column }: Position, block: string[][]): void {
    const width = block.reduce((most, line) => Math.max(most, line.length), 0);
    if (row + block.length <= rows.length && column + width <= columns.length)
      return editor.enter(block, (down, right) => at({ row: row + down, column: column + right }));
    // A forecast often runs down a column. One that fills the row exactly can mean nothing else.
    if (hasPeriods && width === 1 && column + block.length === columns.length)
      return editor.enter([block.flat()], (_, right) => at({ row, column: column + right }));
    const room = `${counted(rows.length - row, 'row')} and ${counted(columns.length - column, 'column')}`;
    editor.setMessage(
      `Nothing was pasted: ${block.length} × ${width} cells do not fit in the ${room} from here. Copy the numbers without their headings, or start further up or left.`,
    );
  }

  return (
    <Grid
      label={label}
      corner={corner}
      rowHeadings={rows}
      columnHeadings={columns}
      cellAt={(position) => editor.cellAt(at(position))}
      longestValue={longestValue}
      offersFillRight={hasPeriods}
      onEnter={editor.canEdit ? enter : undefined}
      onUndo={editor.undo}
      onRedo={editor.redo}
    />
  );
}

const FEWEST_TIERS_SHOWN = 3;

/** The tiers that these firms use, and an empty one to type in. */
export function tierNames({ values, draft, product }: Editor, firmIds: readonly string[]): string[] {
  const used = firmIds.map(
    (firmId) => (tiersOf(values, draft, { productId: product.id, firmId }).at(-1)?.index ?? -1) + 1,
  );
  const length = Math.min(MAX_TIERS, Math.max(FEWEST_TIERS_SHOWN, Math.max(...used) + 1));
  return Array.from({ length }, (_, index) => `Tier ${index + 1}`);
}
