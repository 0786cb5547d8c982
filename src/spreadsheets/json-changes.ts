import { MEASURES } from '../model/inputs.js';
import { parseInputValue } from '../model/numbers/input-value.js';

import type { ScenarioJson } from './files/parse-json.js';
import { quote, type Findings, type Place } from './findings.js';
import { nameFinder } from './loose-names.js';
import { matchPeriods } from './periods/match-periods.js';
import type { Change, ChangeTarget } from './read-changes.js';

/** The values that a JSON file sets in an existing scenario. A firm there needs only the lists that change. */
export function jsonChanges(
  json: ScenarioJson,
  target: ChangeTarget,
  file: Place,
  findings: Findings,
): Change[] {
  const locate = (list: 'firms' | 'periods', names: string[], positions: (number | null)[]): number[] => {
    const seen = new Set<number>();
    return positions.map((position, at) => {
      const subject = `At ${list}[${at}]: ${quote(names[at])}`;
      if (position === null)
        findings.fault(file, `${subject} is not among the ${list} that this file can update.`, 'NOT_FOUND');
      else if (seen.has(position))
        findings.fault(file, `${subject} is listed twice. Remove one.`, 'DUPLICATE');
      else seen.add(position);
      return position ?? 0;
    });
  };
  const names = json.firms.map(({ name }) => name);

  const firms = locate('firms', names, names.map(nameFinder(target.firms)));
  const periods = locate('periods', json.periods, matchPeriods(json.periods, target.periods, null));
  if (findings.hasFaults) return [];

  return json.firms.flatMap((firm, index) => {
    const changes: Change[] = periods.map((period) => ({ firm: firms[index], period, values: {} }));
    for (const measure of MEASURES) {
      const path = `firms[${index}].${measure}`;
      const series = firm[measure];
      if (series && series.length !== 1 && series.length !== periods.length) {
        findings.fault(
          file,
          `At ${path}: Give one value for each of the ${periods.length} periods, or one for all.`,
        );
        continue;
      }
      series?.map(parseInputValue).forEach((reading, at) => {
        if ('fault' in reading) findings.fault(file, `At ${path}[${at}]: ${reading.fault}`);
        else
          for (const change of series.length === 1 ? changes : [changes[at]])
            change.values[measure] = reading.value;
      });
    }
    return changes.filter(({ values }) => Object.keys(values).length > 0);
  });
}
