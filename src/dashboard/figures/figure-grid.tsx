import type { ReactElement } from 'react';
import { MAX_TIERS } from '../../model/inputs.js';
import { counted } from '../format/numbers.js';
import { Grid } from '../grid/grid.js';
import type { Position } from '../grid/selection.js';
import type { CellAddress } from './cells.js';
import { tiersOf } from './changes.js';
import type { Editor } from './editor.js';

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

  function enter({ row, column }: Position, block: string[][]): void {
    const width = block.reduce((most, line) => Math.max(most, line.length), 0);
    if (row + block.length <= rows.length && column + width <= columns.length)
      return editor.enter(block, (down, right) => at({ row: row + down, column: column + right }));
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
