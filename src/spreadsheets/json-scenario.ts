import { Rejection } from '../platform/user-error.js';
import { toOneProduct, type OneProductScenario } from '../scenarios/scenario-data.js';
import { validateScenario } from '../scenarios/scenario-input.js';
import { jsonPath, type ScenarioJson } from './files/parse-json.js';
import type { Findings, Place } from './findings.js';
import type { Cost, ImportOptions } from './import-options.js';
import { NO_BACKLOG_COST } from './scenario-settings.js';

export type ImportedScenario = Omit<OneProductScenario, 'name'> & { name: string | null };

/** Holds a JSON file to the rules of createScenario. */
export function jsonScenario(
  json: ScenarioJson,
  options: ImportOptions,
  file: Place,
  findings: Findings,
): ImportedScenario | null {
  const forAll = (cost: Cost): string[] | null =>
    options.costs?.[cost] == null ? null : [options.costs[cost]];
  const firms = json.firms.map((firm) => ({
    name: firm.name,
    demand: firm.demand ?? [],
    setupCost: firm.setupCost ?? forAll('setupCost') ?? [],
    holdingCost: firm.holdingCost ?? forAll('holdingCost') ?? [],
    purchaseCost: firm.purchaseCost ?? forAll('purchaseCost'),
    backlogCost: firm.backlogCost ?? forAll('backlogCost'),
  }));
  let backlogRule = options.backlogRule ?? json.backlogRule;
  if (!backlogRule && firms.every(({ backlogCost }) => !backlogCost)) {
    findings.warn(NO_BACKLOG_COST);
    backlogRule = 'FORBIDDEN';
  }

  try {
    const currency = options.currency ?? json.currency;
    const data = toOneProduct(
      validateScenario({
        name: json.name ?? 'Unnamed',
        periods: json.periods,
        firms,
        backlogRule,
        currency,
      }),
    );
    return { ...data, name: json.name == null ? null : data.name };
  } catch (error) {
    if (!(error instanceof Rejection)) throw error;
    for (const { field, code, message } of error.userErrors) {
      findings.fault(
        file,
        `At ${jsonPath(field?.slice(1) ?? [])}: ${message}`,
        code === 'CONFLICT' ? 'INVALID' : code,
      );
    }
    return null;
  }
}
