import { useMemo, useState, type ReactElement } from 'react';

import { counted, plainNumber, quantity } from '../format/numbers.js';
import { parseNumber } from '../format/typed-numbers.js';
import { Loaded } from '../ui/loaded.js';
import { cellKey, useDraft } from './draft.js';
import { parseBlock, type Entry } from './entries.js';
import { Grid, type Cell } from './grid.js';
import { SaveBar } from './save-bar.js';
import type { Position } from './selection.js';
import { SERIES, SERIES_NAMES, type Series } from './series.js';
import { listEdits, useValues, type Values } from './values.js';

interface Props {
  scenario: { id: string; revision: number };
  /** With a series, there is a row for each firm. Without, a row for each series of the key's own firm. */
  series?: Series;
  canEdit: boolean;
}

export function ValueEditor(props: Props): ReactElement {
  const query = useValues(props.scenario);
  return (
    <Loaded query={query}>
      {({ scenario }) => scenario && <Editor {...props} values={scenario} reload={query.refetch} />}
    </Loaded>
  );
}

function Editor({
  values,
  series,
  canEdit,
  reload,
}: Props & { values: Values; reload: () => Promise<unknown> }): ReactElement {
  const { periods, firms } = values;
  const state = useDraft(values.id);
  const [message, setMessage] = useState('');
  const edits = useMemo(() => listEdits(state.draft, values), [state.draft, values]);
  const rows = series
    ? firms.map((firm) => ({ firm, series, heading: firm.name }))
    : SERIES_NAMES.map((series) => ({ firm: firms[0], series, heading: SERIES[series].name }));

  const keyAt = ({ row, column }: Position): string =>
    cellKey({ firmId: rows[row].firm.id, periodId: periods[column].id, series: rows[row].series });
  const storedAt = ({ row, column }: Position): string | null =>
    rows[row].firm.series?.[rows[row].series][column] ?? null;

  function cellAt(position: Position): Cell {
    const entry = state.draft.get(keyAt(position));
    const stored = storedAt(position);
    const storedText = stored === null ? '' : plainNumber(stored);
    if (!entry) return { text: storedText };
    return 'fault' in entry ? entry : { text: plainNumber(entry.value), was: storedText };
  }

  function enter(corner: Position, block: string[][]): void {
    const width = block.reduce((most, row) => Math.max(most, row.length), 0);
    if (corner.row + block.length > rows.length || corner.column + width > periods.length) {
      const room = `${counted(rows.length - corner.row, 'row')} and ${counted(periods.length - corner.column, 'column')}`;
      return setMessage(
        `Nothing was pasted: ${block.length} × ${width} cells do not fit in the ${room} from here. Copy the numbers without their headings, or start further up or left.`,
      );
    }
    const { entries, note } = parseBlock(block, parseNumber);
    const placed = entries.flatMap((line, down) =>
      line.flatMap((given, right) => {
        const position = { row: corner.row + down, column: corner.column + right };
        const entry: Entry | null = given ?? (rows[position.row].series === 'demand' ? { value: '0' } : null);
        return entry ? { key: keyAt(position), entry, stored: storedAt(position) } : [];
      }),
    );
    state.change((draft) => {
      const next = new Map(draft);
      for (const { key, entry, stored } of placed) {
        if ('value' in entry && entry.value === stored) next.delete(key);
        else next.set(key, entry);
      }
      return next;
    });
    const blanks = entries.flat().includes(null)
      ? 'A blank demand is taken as 0, and a blank cost stays as it was.'
      : '';
    setMessage(
      [placed.length > 1 && `${counted(placed.length, 'cell')} filled.`, note, blanks]
        .filter(Boolean)
        .join(' '),
    );
  }

  const grid = (
    <Grid
      label={series ? SERIES[series].name : 'Your demand and costs'}
      corner={series ? 'Firm' : 'Measure'}
      rowHeadings={rows.map(({ heading }) => heading)}
      columnHeadings={periods.map(({ label }) => label)}
      cellAt={cellAt}
      onEnter={canEdit ? enter : undefined}
      onUndo={state.undo}
      onRedo={state.redo}
    />
  );

  return (
    <>
      <p className="muted no-print">
        {series && `${SERIES[series].meaning} `}
        {canEdit &&
          `Type in a cell, or paste a block from Excel. Numbers are read in the form ${quantity('1234.5')}.`}
      </p>
      {canEdit ? (
        <SaveBar
          values={values}
          edits={edits}
          state={state}
          reload={reload}
          message={message}
          onMessage={setMessage}
        >
          {grid}
        </SaveBar>
      ) : (
        grid
      )}
    </>
  );
}
