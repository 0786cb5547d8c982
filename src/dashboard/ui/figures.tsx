import type { ReactElement } from 'react';

/** A row of labelled amounts. */
export function Figures({ items }: { items: Readonly<Record<string, string>> }): ReactElement {
  return (
    <dl className="figures">
      {Object.entries(items).map(([label, value]) => (
        <div key={label}>
          <dt>{label}</dt>
          <dd>{value}</dd>
        </div>
      ))}
    </dl>
  );
}
