import { reachesFirm, reachesGroup } from '../scope.js';
import {
  confidential,
  each,
  EVERY_KEY,
  open,
  PAGE,
  PLANNERS,
  READERS,
  type FieldRules,
  type Rule,
} from './rule.js';

const AS_MEMBER: Rule = {
  ...EVERY_KEY,
  firmKeeps: (caller, analysis: { memberIds: string[] }) => reachesGroup(caller, analysis.memberIds),
};
const AGREED_ONLY: Rule = {
  ...EVERY_KEY,
  firmKeeps: (_, allocation: { isAgreed: boolean }) => allocation.isAgreed,
};

export const CONSORTIUM_RULES: FieldRules = {
  Query: { ...open('consortium computation'), analysis: AS_MEMBER, compareAnalyses: READERS },
  Mutation: each(
    PLANNERS,
    'formConsortium updateConsortium deleteConsortium computeConsortium cancelComputation',
  ),
  Subscription: open('computationUpdated'),
  ConsortiumPayload: open('consortium userErrors'),
  ComputationPayload: open('computation userErrors'),

  Consortium: {
    ...open(
      'id name depth recomputeOnChange isHidden isStale createdAt scenario firms schedule agreement latestComputation computations',
    ),
    awaitedFirms: { ...EVERY_KEY, firmKeeps: (caller, firm: { id: string }) => reachesFirm(caller, firm.id) },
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
};
