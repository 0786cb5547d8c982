// The package's library. Whatever is exported here must keep working in every later release.

// Firms that order together.
export { analyse, type AnalyseOptions } from './analysis/analyse.js';
export type { Analysis } from './analysis/analysis.js';
export type { PlanReport } from './analysis/coalition-report.js';
export type { AnalysisDepth } from './analysis/depth.js';
export { explainStability, type ExplanationOptions } from './analysis/explain-stability.js';
export { findPlan } from './analysis/find-plan.js';
export { ALLOCATION_METHODS, MAX_MERGED_PLANS } from './results.js';
export type {
  Allocation,
  AllocationMethod,
  BalancedCollectionReport,
  CoalitionFilter,
  CoalitionPage,
  CoalitionReport,
  Condition,
  ConditionReport,
  ConsolidatedPeriod,
  Consolidation,
  Contribution,
  Evidence,
  KohlbergReport,
  Members,
  MergedPlan,
  MissingMethod,
  NearestStable,
  OwenWeights,
  PlanPeriod,
  ProgressListener,
  SchemeFault,
  Stability,
  StableRange,
  Summary,
  Verdict,
  WeightedCoalition,
} from './results.js';
export type { SeriesInput } from './inputs.js';
export type { FirmSeriesInput, SituationInput } from './lot-sizing/create-situation.js';
export type { BacklogRule } from './lot-sizing/situation.js';

// Any cost game.
export { checkStability, confirmNucleolus, nearestStable } from './analysis/checked-calls.js';
export type { CostTable as CostGame } from './game/cost-table.js';
export { createCostGame, type CostInput } from './game/create-cost-game.js';
export { equalProfit } from './game/equal-profit.js';
export { nucleolus } from './game/nucleolus.js';
export { shapleyValue } from './game/shapley.js';
export { stableRanges } from './game/stable-ranges.js';
export { tauValue } from './game/tau.js';

// Amounts and errors.
export type { AmountInput } from './analysis/arguments.js';
export { roundShares, toDecimal } from './analysis/checked-calls.js';
export { InputError } from './input-error.js';
export type { Exact } from './numbers/exact.js';
