// Who may use each field and route. One that is not named here is refused to everyone.
// Which rows exist for a caller is in scope.ts.
import type { Caller, Role } from './caller.js';
import { reachesFirm, reachesGroup } from './scope.js';

/** Its functions take `never` so that each rule can state the little that it reads of the field's object or arguments. */
export interface Rule {
  readonly allows: (caller: Caller, parent: never, args: never) => boolean;
  /** Of a list, the items that a FIRM key gets; of a single object, whether it gets it. */
  readonly firmKeeps?: (caller: Caller, item: never) => boolean;
  /** What a FIRM key gets in place of the field's own value. */
  readonly firmGets?: (parent: never) => unknown;
}

const forRoles = (...roles: Role[]): Rule => ({ allows: ({ role }) => roles.includes(role) });

export const EVERY_KEY: Rule = { allows: () => true };
const READERS = forRoles('ADMIN', 'PLANNER', 'VIEWER');
const PLANNERS = forRoles('ADMIN', 'PLANNER');
const ADMINS = forRoles('ADMIN');
const PLANNERS_AND_FIRMS = forRoles('ADMIN', 'PLANNER', 'FIRM');

/** A confined key could not see a scenario that it made, and must not learn of the server as a whole. */
const unconfined = ({ allows }: Rule): Rule => ({
  allows: (caller, ...rest) => caller.scenarioIds === null && allows(caller, ...rest),
});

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
const AS_MEMBER: Rule = {
  ...EVERY_KEY,
  firmKeeps: (caller, analysis: { memberIds: string[] }) => reachesGroup(caller, analysis.memberIds),
};
const AGREED_ONLY: Rule = {
  ...EVERY_KEY,
  firmKeeps: (_, allocation: { isAgreed: boolean }) => allocation.isAgreed,
};

function each(rule: Rule, fields: string): Record<string, Rule> {
  return Object.fromEntries(fields.split(' ').map((field) => [field, rule]));
}

const open = (fields: string): Record<string, Rule> => each(EVERY_KEY, fields);
const confidential = (fields: string): Record<string, Rule> => each(READERS, fields);

const PAGE = 'nodes pageInfo totalCount';
const VALUES = 'demand setupCost holdingCost purchaseCost backlogCost';

export const FIELD_RULES: Readonly<Record<string, Readonly<Record<string, Rule>>>> = {
  Query: {
    ...open('viewer scenario scenarios consortium computation'),
    analysis: AS_MEMBER,
    compareAnalyses: READERS,
    ...each(ADMINS, 'apiKeys auditTrail'),
  },
  Mutation: {
    ...each(unconfined(PLANNERS), 'createScenario createExampleScenario importScenario cloneScenario'),
    ...each(
      PLANNERS,
      'updateScenario deleteScenario addFirms removeFirm addPeriods renamePeriod removePeriod',
    ),
    ...each(PLANNERS, 'formConsortium updateConsortium deleteConsortium computeConsortium cancelComputation'),
    ...each(OWN_VALUES, 'updateFirmPeriods scheduleChange'),
    updateFirm: OWN_SERIES,
    ...each(PLANNERS_AND_FIRMS, 'updateScenarioFromFile withdrawScheduledChange'),
    ...each(ADMINS, 'createApiKey expireApiKey revokeApiKey'),
  },
  Subscription: open('computationUpdated'),

  PageInfo: open('hasNextPage endCursor'),
  UserError: open('field code message place'),
  FilePlace: open('fileName sheet row column'),
  DeletePayload: open('deletedId userErrors'),
  ScenarioPayload: open('scenario userErrors'),
  ImportScenarioPayload: open('scenario warnings userErrors'),
  UpdateScenarioFromFilePayload: open('scenario warnings changeCount changes userErrors'),
  ScheduledChangePayload: open('scheduledChange userErrors'),
  ConsortiumPayload: open('consortium userErrors'),
  ComputationPayload: open('computation userErrors'),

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
  ValueChange: open('firmId firmName period label measure from to'),
  ScheduledChange: open('id effectiveAt note status error createdAt settledAt changes'),
  ScheduledValues: open(`firmId period ${VALUES}`),

  Consortium: {
    ...open(
      'id name depth recomputeOnChange isStale createdAt scenario firms schedule agreement latestComputation computations',
    ),
    analysis: AS_MEMBER,
  },
  Schedule: open('cron timeZone nextRunAt'),
  Agreement: { method: EVERY_KEY, weights: READERS },
  ComputationConnection: open(PAGE),
  Computation: {
    ...open('id status trigger revision progress attempts error createdAt startedAt finishedAt consortium'),
    analysis: AS_MEMBER,
  },

  Analysis: {
    ...open('id createdAt revision currency isExhaustive members totalCost standaloneCost savings'),
    // A reason can tell of others' shares: that one of them must be negative.
    missingMethods: { ...EVERY_KEY, firmGets: () => [] },
    ...each(AGREED_ONLY, 'allocations recommended agreed'),
    allocation: {
      ...AGREED_ONLY,
      allows: ({ role }, _, { weights }: { weights?: unknown }) => role !== 'FIRM' || weights == null,
    },
    ...confidential(
      'grandCoalition coalition coalitions checkAllocation periodPrices consolidation stableRanges',
    ),
    ...confidential(
      'contributions nucleolusCheck bestOwenWeights conditions reduced checkBalancedCollection',
    ),
  },
  Member: open('firmId name'),
  MissingMethod: confidential('method reason'),
  Allocation: {
    ...open('method isEstimate isAgreed stability'),
    shares: {
      ...EVERY_KEY,
      firmKeeps: (caller, share: { member: { firmId: string } }) => reachesFirm(caller, share.member.firmId),
    },
    roundedStability: READERS,
  },
  // A share by period, divided by the firm's demand, is the period's price.
  Share: {
    ...open('member amount fraction standardError rounded standaloneCost savings'),
    byPeriod: READERS,
  },
  Stability: {
    ...open('verdict evidence'),
    explanation: {
      ...EVERY_KEY,
      firmGets: (stability: { discreetExplanation(): string }) => stability.discreetExplanation(),
    },
    ...confidential('margin tightest gainFromLeaving excess nearestStable'),
  },

  CoalitionConnection: confidential(PAGE),
  Coalition: confidential(
    'members cost standaloneCost savings breakdown orderPeriods plan margin variableCostGap fixedCostGap schemeShares',
  ),
  CostBreakdown: confidential('setup purchase holding backlog'),
  PlanPeriod: confidential(
    'period label demand orderQuantity endingInventory endingBacklog servedFrom unitCost',
  ),
  PeriodPrice: confidential('period label unitPrice'),
  PeriodAmount: confidential('period label amount'),
  FirmAmount: confidential('member amount fraction'),
  NearestStableSplit: confidential('shares distance'),
  StableRange: confidential('member least most'),
  Contribution: confidential('member costWithout savingsLost bestPeriods'),
  BestPeriods: confidential('setup purchase holding backlog'),
  NucleolusCheck: confidential('isConfirmed levels'),
  KohlbergLevel: confidential('margin coalitionCount'),
  OwenWeights: confidential('weights margin'),
  ConditionCheck: confidential('condition holds brokenBy'),
  Consolidation: confidential(
    'periods details isConsolidated counterexample sharedSetupCost hasMonotonicScheme schemeFault',
  ),
  ConsolidatedPeriod: confidential('period label forcedBy sharedBy setupCost'),
  UnconsolidatedOrder: confidential('coalition period label'),
  SchemeFault: confidential('kind coalition charged member joiner shareBefore shareAfter'),
  BalancedCollectionCheck: confidential(
    'isBalanced coverage weightedCost totalCost mergedPlanCount mergedPlans',
  ),
  MergedPlan: confidential('orderPeriods servedFrom cost'),

  Comparison: {
    ...confidential(
      'from to inputChangeCount inputChanges settingChanges addedMembers removedMembers addedPeriods',
    ),
    ...confidential('removedPeriods totalCost savings addedOrderPeriods removedOrderPeriods allocations'),
  },
  AmountChange: confidential('from to change'),
  ShareChange: confidential('member from to change'),
  InputChange: confidential('member period label measure from to change'),
  SettingChange: confidential('field from to'),
  AllocationChange: confidential('method fromVerdict toVerdict isEstimate shares'),

  Viewer: open('keyId name role firmId scenarioIds expiresAt'),
  ApiKeyPayload: each(ADMINS, 'apiKey userErrors'),
  CreateApiKeyPayload: each(ADMINS, 'apiKey secret userErrors'),
  ApiKeyConnection: each(ADMINS, PAGE),
  ApiKey: each(ADMINS, 'id name role firmId scenarioIds createdAt expiresAt revokedAt'),
  AuditEntryConnection: each(ADMINS, PAGE),
  AuditEntry: each(ADMINS, 'id at keyId keyName action scenarioId subjectId changes'),
  AuditChange: each(ADMINS, 'field firmId period from to'),
};

/** A FIRM key's scenario file holds its own rows alone, and only its own statement is found. */
export const ROUTE_RULES = {
  template: EVERY_KEY,
  scenario: EVERY_KEY,
  statement: EVERY_KEY,
  report: READERS,
  coalitions: READERS,
  metrics: unconfined(READERS),
} as const;
