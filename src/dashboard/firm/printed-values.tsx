import type { ReactElement } from 'react';

import { quantity } from '../format/numbers.js';
import { SERIES, SERIES_NAMES } from '../grid/series.js';
import { useValues } from '../grid/values.js';

/** The grid holds only the cells in sight, so paper gets a plain table of the saved values. */
export function PrintedValues(props: { scenario: { id: string; revision: number } }): ReactElement | null {
  const scenario = useValues(props.scenario).data?.scenario;
  const values = scenario?.firms[0]?.series;
  if (!values) return null;
  const text = (value: string | null): string => (value === null ? '–' : quantity(value));
  return (
    <table className="print-only" aria-label="Your values">
      <thead>
        <tr>
          <th scope="col">Period</th>
          {SERIES_NAMES.map((series) => (
            <th key={series} scope="col" className="number">
              {SERIES[series].name}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {scenario.periods.map(({ id, label }, index) => (
          <tr key={id}>
            <th scope="row">{label}</th>
            {SERIES_NAMES.map((series) => (
              <td key={series} className="number">
                {text(values[series][index])}
              </td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}
