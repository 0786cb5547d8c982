import type { ReactElement } from 'react';

/** Terms, each with its meaning in a line. */
export function Terms({ terms }: { terms: [term: string, meaning: string][] }): ReactElement {
  return (
    <dl className="terms">
      {terms.map(([term, meaning]) => (
        <div key={term}>
          <dt>{term}</dt> <dd>{meaning}</dd>
        </div>
      ))}
    </dl>
  );
}
