import { defaultRangeExtractor, useVirtualizer, type Range } from '@tanstack/react-virtual';
import { useId, useRef, useState, type CSSProperties, type ReactElement } from 'react';
import { CellInput } from './cell-input.js';

const ROW_HEIGHT = 34;
const COLUMN_WIDTH = 88;

export interface Position {
  row: number;
  column: number;
}

export interface Cell {
  text: string;
  fault?: string;
  /** The stored value, in an edited cell. */
  was?: string;
}

interface Props {
  label: string;
  corner: string;
  rowHeadings: string[];
  columnHeadings: string[];
  cellAt: (position: Position) => Cell;
  /** Takes texts for the cells from a corner on. Without it, the grid is read-only. */
  onEnter?: (corner: Position, block: string[][]) => void;
  onUndo?: () => void;
}

/** Draws only the cells in sight. The active one holds the grid's only input, so the grid is one stop for Tab. */
export function Grid({
  label,
  corner,
  rowHeadings,
  columnHeadings,
  cellAt,
  onEnter,
  onUndo,
}: Props): ReactElement {
  const frame = useRef<HTMLDivElement>(null);
  const noteId = useId();
  const [wanted, setWanted] = useState({ row: 0, column: 0, takesFocus: false });
  const within = ({ row, column }: Position): Position => ({
    row: Math.max(0, Math.min(row, rowHeadings.length - 1)),
    column: Math.max(0, Math.min(column, columnHeadings.length - 1)),
  });
  const active = within(wanted);
  const moveTo = (position: Position): void => setWanted({ ...within(position), takesFocus: true });
  const headingWidth = innerWidth < 640 ? 112 : 176;

  const axis = (count: number, size: number, paddingStart: number, kept: number) => ({
    count,
    paddingStart,
    overscan: 4,
    estimateSize: () => size,
    getScrollElement: () => frame.current,
    // The active cell stays in the page when it is scrolled away, or the focus would be lost.
    rangeExtractor: (range: Range) =>
      [...new Set([...defaultRangeExtractor(range), kept])].sort((a, b) => a - b),
  });
  const rows = useVirtualizer(axis(rowHeadings.length, ROW_HEIGHT, ROW_HEIGHT, active.row));
  const columns = useVirtualizer({
    ...axis(columnHeadings.length, COLUMN_WIDTH, headingWidth, active.column),
    horizontal: true,
  });
  const sizes = {
    '--row': `${ROW_HEIGHT}px`,
    '--column': `${COLUMN_WIDTH}px`,
    '--heading': `${headingWidth}px`,
  } as CSSProperties;

  const current = cellAt(active);
  const place = `${rowHeadings[active.row]}, ${columnHeadings[active.column]}`;
  const repeat = (): void => onEnter?.(active, [columnHeadings.slice(active.column).map(() => current.text)]);

  function drawCell(position: Position, left: number): ReactElement {
    const { text, fault, was } = cellAt(position);
    const isActive = position.row === active.row && position.column === active.column;
    return (
      <div
        key={position.column}
        role="gridcell"
        aria-colindex={position.column + 2}
        aria-invalid={fault ? true : undefined}
        className={was === undefined ? undefined : 'edited'}
        title={fault ?? text}
        style={{ left }}
        onClick={() => isActive || moveTo(position)}
      >
        {isActive ? (
          <CellInput
            text={text}
            label={place}
            noteId={noteId}
            isFaulty={fault !== undefined}
            takesFocus={wanted.takesFocus}
            onMove={(down, right) => moveTo({ row: active.row + down, column: active.column + right })}
            onEnter={onEnter && ((block) => onEnter(active, block))}
            onUndo={onUndo}
          />
        ) : (
          text
        )}
      </div>
    );
  }

  return (
    <div className="no-print">
      <div ref={frame} className="grid" style={sizes}>
        <div
          role="grid"
          aria-label={label}
          aria-readonly={!onEnter}
          aria-rowcount={rowHeadings.length + 1}
          aria-colcount={columnHeadings.length + 1}
          style={{ height: rows.getTotalSize(), width: columns.getTotalSize() }}
        >
          <div role="row" aria-rowindex={1} className="headings">
            <div role="columnheader" aria-colindex={1} className="row-heading">
              {corner}
            </div>
            {columns.getVirtualItems().map(({ index, start }) => (
              <div
                key={index}
                role="columnheader"
                aria-colindex={index + 2}
                title={columnHeadings[index]}
                style={{ left: start }}
              >
                {columnHeadings[index]}
              </div>
            ))}
          </div>
          {rows.getVirtualItems().map(({ index: row, start }) => (
            <div key={row} role="row" aria-rowindex={row + 2} style={{ top: start }}>
              <div role="rowheader" aria-colindex={1} className="row-heading" title={rowHeadings[row]}>
                {rowHeadings[row]}
              </div>
              {columns
                .getVirtualItems()
                .map(({ index: column, start: left }) => drawCell({ row, column }, left))}
            </div>
          ))}
        </div>
      </div>
      <div className="grid-note">
        <span id={noteId} className={current.fault ? 'fault' : 'muted'}>
          {place}: {current.fault ?? (current.text || 'none')}
          {current.was !== undefined && ` (was ${current.was || 'none'})`}
        </span>
        {onEnter && (
          <button className="quiet" onClick={repeat}>
            Repeat to the last period
          </button>
        )}
      </div>
    </div>
  );
}
