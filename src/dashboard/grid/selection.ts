export interface Position {
  row: number;
  column: number;
}

/** A rectangle of cells, its edges included. */
export interface Area {
  top: number;
  left: number;
  bottom: number;
  right: number;
}

export interface Selection {
  /** The cell that takes what is typed. */
  active: Position;
  /** The opposite corner of the selected area. */
  extent: Position;
  /** The column in which a run of Tabs began. Enter returns to it. */
  tabStart?: number;
  /** Tab has just run past the last column and on to the next row, so Enter has nothing left to do. */
  hasWrapped?: boolean;
}

export type Move =
  { kind: 'step' | 'extend'; down: number; right: number } | { kind: 'tab' | 'enter'; isBackwards: boolean };

export interface Size {
  rows: number;
  columns: number;
}

export function clamp({ row, column }: Position, size: Size): Position {
  return {
    row: Math.max(0, Math.min(row, size.rows - 1)),
    column: Math.max(0, Math.min(column, size.columns - 1)),
  };
}

export function selectCell(position: Position): Selection {
  return { active: position, extent: position };
}

export function areaOf({ active, extent }: Selection): Area {
  return {
    top: Math.min(active.row, extent.row),
    left: Math.min(active.column, extent.column),
    bottom: Math.max(active.row, extent.row),
    right: Math.max(active.column, extent.column),
  };
}

export function contains({ top, left, bottom, right }: Area, { row, column }: Position): boolean {
  return row >= top && row <= bottom && column >= left && column <= right;
}

export function mapArea<Value>(area: Area, valueAt: (position: Position) => Value): Value[][] {
  return Array.from({ length: area.bottom - area.top + 1 }, (_, down) =>
    Array.from({ length: area.right - area.left + 1 }, (_, right) =>
      valueAt({ row: area.top + down, column: area.left + right }),
    ),
  );
}

/** Where a key leads, as in Excel. */
export function applyMove(selection: Selection, move: Move, size: Size): Selection {
  const { active, extent, tabStart = active.column } = selection;
  const at = (row: number, column: number): Selection => selectCell(clamp({ row, column }, size));
  switch (move.kind) {
    case 'step':
      return at(active.row + move.down, active.column + move.right);
    case 'extend':
      return { active, extent: at(extent.row + move.down, extent.column + move.right).active };
    case 'tab':
      if (!move.isBackwards && active.column === size.columns - 1 && active.row < size.rows - 1)
        return { ...at(active.row + 1, selection.tabStart ?? 0), hasWrapped: true };
      return { ...at(active.row, active.column + (move.isBackwards ? -1 : 1)), tabStart };
    case 'enter':
      if (move.isBackwards) return at(active.row - 1, active.column);
      return selection.hasWrapped ? selectCell(active) : at(active.row + 1, tabStart);
  }
}
