import type { ReactElement } from 'react';
import { counted, quantity } from '../format/numbers.js';

const MOST_LISTED = 200;

interface Props<Item> {
  items: readonly Item[];
  noun: string;
  line: (item: Item) => string;
}

/** A count, such as "3 changes", that unfolds into a line for each item. */
export function FoldedList<Item>({ items, noun, line }: Props<Item>): ReactElement {
  return (
    <details className="folded">
      <summary>{counted(items.length, noun)}</summary>
      <ul className="plain" tabIndex={0}>
        {items.slice(0, MOST_LISTED).map((item, index) => (
          <li key={index}>{line(item)}</li>
        ))}
        {items.length > MOST_LISTED && <li>and {quantity(items.length - MOST_LISTED)} more</li>}
      </ul>
    </details>
  );
}
