import { readFileSync } from 'node:fs';

/** Scenarios with answers from an independent exact solver. Coalitions are keyed by firm numbers, as in "1,3". */
export const cases: any[] = JSON.parse(
  readFileSync(new URL('../cases/situations.json', import.meta.url), 'utf8'),
);

export function caseNamed(name) {
  const found = cases.find((candidate) => candidate.name === name);
  if (!found) throw new Error(`There is no case named ${name}.`);
  return found;
}
