import { defaultRangeExtractor, useVirtualizer, type Range, type Virtualizer } from '@tanstack/react-virtual';
import { useLayoutEffect, type CSSProperties, type RefObject } from 'react';
import { useWidth } from '../ui/use-width.js';
import type { Position } from './selection.js';

const ROW_HEIGHT = 34;
const NARROWEST_COLUMN = 76;
const WIDEST_COLUMN = 150;
const CHARACTER_WIDTH = 9;
const CELL_PADDING = 18;
const BORDERS_AND_SCROLLBAR = 20;

export interface Layout {
  rows: Virtualizer<HTMLDivElement, Element>;
  columns: Virtualizer<HTMLDivElement, Element>;
  style: CSSProperties;
  /** How many columns are wholly or partly out of sight on each side. */
  hidden: { left: number; right: number };
  scrollByPage: (direction: 1 | -1) => void;
  reveal: (position: Position) => void;
}

/** Sizes the columns to fit the page where they can, and works out which cells are in sight. */
export function useLayout(
  frame: RefObject<HTMLDivElement>,
  scroller: RefObject<HTMLDivElement>,
  rowCount: number,
  columnHeadings: readonly string[],
  longestValue: number,
  active: Position,
): Layout {
  const width = useWidth(frame);
  const headingWidth = width < 640 ? 116 : 176;
  const room = width - headingWidth - BORDERS_AND_SCROLLBAR;
  // A heading has two lines, and breaks at a space.
  const longestLine = Math.max(
    ...columnHeadings.map((heading) =>
      Math.max(heading.length * 0.6, ...heading.split(' ').map(({ length }) => length)),
    ),
  );
  const columnWidth = Math.min(
    WIDEST_COLUMN,
    Math.max(
      NARROWEST_COLUMN,
      Math.ceil(Math.max(longestLine, longestValue) * CHARACTER_WIDTH) + CELL_PADDING,
      Math.floor(room / columnHeadings.length),
    ),
  );

  const axis = (count: number, size: number, paddingStart: number, kept: number) => ({
    count,
    paddingStart,
    overscan: 4,
    estimateSize: () => size,
    getScrollElement: () => scroller.current,
    // The active cell stays in the page when it is scrolled away, or the focus would be lost.
    rangeExtractor: (range: Range) =>
      [...new Set([...defaultRangeExtractor(range), kept])].sort((a, b) => a - b),
  });
  const rows = useVirtualizer(axis(rowCount, ROW_HEIGHT, ROW_HEIGHT, active.row));
  const columns = useVirtualizer({
    ...axis(columnHeadings.length, columnWidth, headingWidth, active.column),
    horizontal: true,
  });
  useLayoutEffect(() => columns.measure(), [columns, columnWidth]);

  const scrolled = columns.scrollOffset ?? 0;
  const shown = Math.max(columnWidth, room + BORDERS_AND_SCROLLBAR);
  const countIn = (pixels: number): number => Math.max(0, Math.ceil((pixels - CELL_PADDING) / columnWidth));
  return {
    rows,
    columns,
    style: {
      '--row': `${ROW_HEIGHT}px`,
      '--column': `${columnWidth}px`,
      '--heading': `${headingWidth}px`,
    } as CSSProperties,
    hidden: {
      left: countIn(scrolled),
      right: countIn(columnHeadings.length * columnWidth - scrolled - shown + CELL_PADDING - 1),
    },
    scrollByPage: (direction) =>
      scroller.current!.scrollBy({ left: direction * Math.floor(shown / columnWidth) * columnWidth }),
    reveal({ row, column }) {
      const box = scroller.current!;
      const nearest = (now: number, start: number, size: number, visible: number): number =>
        Math.min(start, Math.max(now, start + size - visible));
      box.scrollTo(
        nearest(box.scrollLeft, column * columnWidth, columnWidth, box.clientWidth - headingWidth),
        nearest(box.scrollTop, row * ROW_HEIGHT, ROW_HEIGHT, box.clientHeight - ROW_HEIGHT),
      );
    },
  };
}
