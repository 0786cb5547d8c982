import { reachesFirm } from '../scope.js';
import {
  confidential,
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

/** The parts of a write that say whose figures it changes. */
interface Write {
  readonly changes?: readonly { firmId: string }[] | null;
  readonly firmProducts?: readonly { firmId: string }[] | null;
  readonly firmIds?: readonly string[] | null;
  readonly adjustments?: readonly Write[] | null;
  readonly leadTimes?: readonly unknown[] | null;
}

function firmsWritten({ changes, firmProducts, firmIds, adjustments, leadTimes }: Write): (string | null)[] {
  return [
    ...[...(changes ?? []), ...(firmProducts ?? [])].map(({ firmId }) => firmId),
    ...(firmIds ?? []),
    ...(adjustments ?? []).flatMap(firmsWritten),
    // A lead time is no one firm's.
    ...(leadTimes ?? []).map(() => null),
  ];
}

const OWN_VALUES: Rule = {
  allows: (caller, _, { input }: { input: Write }) =>
    caller.role === 'FIRM'
      ? firmsWritten(input).every((id) => reachesFirm(caller, id))
      : caller.role !== 'VIEWER',
};
/** A firm cannot rename itself: a refused name would tell it of a firm outside its consortia. */
const OWN_SERIES: Rule = {
  allows: (caller, _, { input }: { input: { firmId: string; name?: string | null } }) =>
    caller.role === 'FIRM'
      ? reachesFirm(caller, input.firmId) && input.name == null
      : caller.role !== 'VIEWER',
};

const VALUES = 'demand setupCost holdingCost purchaseCost backlogCost';
const STOCK_AND_TIERS = 'openingStock openingBacklog safetyStock openOrders volumeTiers volumeToDate';

export const SCENARIO_RULES: FieldRules = {
  Query: open('scenario scenarios'),
  Mutation: {
    ...each(unconfined(PLANNERS), 'createScenario createExampleScenario cloneScenario'),
    ...each(
      PLANNERS,
      'updateScenario deleteScenario addFirms removeFirm addPeriods renamePeriod removePeriod',
    ),
    ...each(OWN_VALUES, 'updateFirmPeriods updateFirmProducts adjustValues scheduleChange'),
    ...each(PLANNERS, 'addProducts updateProduct removeProduct'),
    updateFirm: OWN_SERIES,
    withdrawScheduledChange: PLANNERS_AND_FIRMS,
  },
  ScenarioPayload: open('scenario userErrors'),
  ScheduledChangePayload: open('scheduledChange userErrors'),

  ScenarioConnection: open(PAGE),
  Scenario: {
    ...open('id name revision backlogRule currency createdAt periods products consortia'),
    firms: { ...EVERY_KEY, firmKeeps: (caller, firm: { id: string }) => reachesFirm(caller, firm.id) },
    scheduledChanges: {
      ...EVERY_KEY,
      firmKeeps: (caller, change: { firmId: string | null }) => reachesFirm(caller, change.firmId),
    },
  },
  Period: open('id number label'),
  Firm: {
    ...open('id name'),
    ...confidential('invitations'),
    ...each(OWN_FIRM, 'periods series products isAwaited figuresChangedAt figuresChangedBy'),
  },
  Product: open('id name unit leadTime'),
  FirmProduct: open(`product series netDemand ownStock ${STOCK_AND_TIERS}`),
  OpenOrder: open('period quantity'),
  VolumeTier: open('fromVolume percentOff amountOff'),
  FirmPeriod: open(`period ${VALUES}`),
  FirmSeries: open(VALUES),
  ScheduledChange: open(
    'id effectiveAt note status error createdAt settledAt changes firmProducts leadTimes adjustments',
  ),
  ScheduledValues: open(`firmId product period ${VALUES}`),
  ScheduledFirmProduct: open(`firmId product stopsBuying ${VALUES} ${STOCK_AND_TIERS}`),
  ScheduledLeadTime: open('product leadTime'),
  ScheduledAdjustment: open('percent inputs firmIds products periods'),
};
