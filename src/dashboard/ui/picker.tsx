import { useState, type ReactElement } from 'react';
import { quantity } from '../format/numbers.js';
import { Tick } from './fields.js';

const SEARCH_FROM = 20;

interface Props {
  legend: string;
  items: readonly { id: string; name: string }[];
  picked: readonly string[];
  onChange: (picked: string[]) => void;
}

/** Tick boxes. All and None act on those that the search leaves. */
export function Picker({ legend, items, picked, onChange }: Props): ReactElement {
  const [search, setSearch] = useState('');
  const chosen = new Set(picked);
  const shown = items.filter(({ name }) => name.toLowerCase().includes(search.toLowerCase()));

  function set(some: Props['items'], isPicked: boolean): void {
    const changed = new Set(some.map(({ id }) => id));
    onChange(items.map(({ id }) => id).filter((id) => (changed.has(id) ? isPicked : chosen.has(id))));
  }

  return (
    <fieldset className="picker">
      <legend>{legend}</legend>
      <div className="actions">
        {items.length > SEARCH_FROM && (
          <input
            type="search"
            placeholder="Find by name"
            aria-label={`Find in ${legend}`}
            value={search}
            onChange={(event) => setSearch(event.target.value)}
            onKeyDown={(event) => event.key === 'Enter' && event.preventDefault()}
          />
        )}
        <span className="muted">
          {quantity(items.filter(({ id }) => chosen.has(id)).length)} of {quantity(items.length)} ticked
        </span>
        <button type="button" className="quiet" onClick={() => set(shown, true)}>
          All
        </button>
        <button type="button" className="quiet" onClick={() => set(shown, false)}>
          None
        </button>
      </div>
      <div className="ticks">
        {shown.map((item) => (
          <Tick
            key={item.id}
            label={item.name}
            checked={chosen.has(item.id)}
            onChange={(event) => set([item], event.target.checked)}
          />
        ))}
      </div>
    </fieldset>
  );
}
