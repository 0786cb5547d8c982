import { defaultRangeExtractor, useVirtualizer, type Range, type Virtualizer } from '@tanstack/react-virtual';
import { useLayoutEffect, type CSSProperties, type RefObject } from 'react';
import { useWidth } from '../ui/use-width.js';
import type { Position } from './selection.js';

const ROW_HEIGHT = 34;
const NARROWEST_COLUMN = 76;
const WIDEST_COLUMN = 150;
const DIGIT_WIDTH = 9;
const HEADING_CHARACTER_WIDTH = 7.5;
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
  const columnWidth = columnWidthFor(room, columnHeadings, longestValue);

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

/** All columns fit if they can, with headings on two lines. A grid that must scroll anyway breaks no word. */
function columnWidthFor(room: number, headings: readonly string[], longestValue: number): number {
  const widthOf = (texts: readonly string[], share: number): number =>
    Math.ceil(Math.max(...texts.map(({ length }) => length)) * share * HEADING_CHARACTER_WIDTH) +
    CELL_PADDING;
  const least = Math.max(NARROWEST_COLUMN, longestValue * DIGIT_WIDTH + CELL_PADDING, widthOf(headings, 0.6));
  const fitting = Math.floor(room / headings.length);
  const words = headings.flatMap((heading) => heading.split(' '));
  return Math.min(WIDEST_COLUMN, fitting >= least ? fitting : Math.max(least, widthOf(words, 1)));
}
