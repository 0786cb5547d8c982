import type { ReactElement } from 'react';
import { useApi } from '../api/hooks.js';
import { quantity } from '../format/numbers.js';
import { SERIES, SERIES_NAMES } from '../grid/series.js';
import { ValuesQuery } from '../grid/values.js';

/** The grid holds only the cells in sight, so paper gets a plain table of the saved values. */
export function PrintedValues({ scenarioId }: { scenarioId: string }): ReactElement | null {
  const scenario = useApi(ValuesQuery, { id: scenarioId }).data?.scenario;
  const values = scenario?.firms[0]?.series;
  if (!values) return null;
  const text = (value: string | null): string => (value === null ? '–' : quantity(value));
  return (
    <table className="print-only">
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
