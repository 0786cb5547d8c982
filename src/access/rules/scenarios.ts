import { reachesFirm } from '../scope.js';
import {
  each,
  EVERY_KEY,
  open,
  PAGE,
  PLANNERS,
  PLANNERS_AND_FIRMS,
  unconfined,
  type FieldRules,
  type Rule,
} from './rule.js';

const OWN_FIRM: Rule = { allows: (caller, firm: { id: string }) => reachesFirm(caller, firm.id) };
const OWN_VALUES: Rule = {
  allows: (caller, _, { input }: { input: { changes: { firmId: string }[] } }) =>
    caller.role !== 'VIEWER' && input.changes.every(({ firmId }) => reachesFirm(caller, firmId)),
};
/** A firm cannot rename itself: a refused name would tell it of a firm outside its consortia. */
const OWN_SERIES: Rule = {
  allows: (caller, _, { input }: { input: { firmId: string; name?: string | null } }) =>
    caller.role === 'FIRM'
      ? reachesFirm(caller, input.firmId) && input.name == null
      : caller.role !== 'VIEWER',
};

const VALUES = 'demand setupCost holdingCost purchaseCost backlogCost';

export const SCENARIO_RULES: FieldRules = {
  Query: open('scenario scenarios'),
  Mutation: {
    ...each(unconfined(PLANNERS), 'createScenario createExampleScenario cloneScenario'),
    ...each(
      PLANNERS,
      'updateScenario deleteScenario addFirms removeFirm addPeriods renamePeriod removePeriod',
    ),
    ...each(OWN_VALUES, 'updateFirmPeriods scheduleChange'),
    updateFirm: OWN_SERIES,
    withdrawScheduledChange: PLANNERS_AND_FIRMS,
  },
  ScenarioPayload: open('scenario userErrors'),
  ScheduledChangePayload: open('scheduledChange userErrors'),

  ScenarioConnection: open(PAGE),
  Scenario: {
    ...open('id name revision backlogRule currency createdAt periods consortia'),
    firms: { ...EVERY_KEY, firmKeeps: (caller, firm: { id: string }) => reachesFirm(caller, firm.id) },
    scheduledChanges: {
      ...EVERY_KEY,
      firmKeeps: (caller, change: { firmId: string | null }) => reachesFirm(caller, change.firmId),
    },
  },
  Period: open('id number label'),
  Firm: { ...open('id name'), periods: OWN_FIRM, series: OWN_FIRM },
  FirmPeriod: open(`period ${VALUES}`),
  FirmSeries: open(VALUES),
  ScheduledChange: open('id effectiveAt note status error createdAt settledAt changes'),
  ScheduledValues: open(`firmId period ${VALUES}`),
};
