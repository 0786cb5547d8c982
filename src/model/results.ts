// What an analysis answers. All of it is plain JSON, in the caller's own units of money and quantity.
// Firms are named by position, from 0; periods by number, from 1.
import type { Exact } from './numbers/exact.js';

/** Firm positions, ascending. */
export type Members = readonly number[];

/** Hears the part of the work that is done, from 0 to 1. */
export type ProgressListener = (done: number) => void;

export const ALLOCATION_METHODS = [
  'EXTENDED_OWEN',
  'PERIOD_PRICES',
  'NUCLEOLUS',
  'SHAPLEY',
  'TAU',
  'EQUAL_PROFIT',
  'PROPORTIONAL_TO_COST',
  'PROPORTIONAL_TO_DEMAND',
] as const;
export type AllocationMethod = (typeof ALLOCATION_METHODS)[number];

export type Verdict = 'STABLE' | 'UNSTABLE' | 'UNKNOWN';

/** What a verdict rests on. SEARCH finds a leaving coalition or ends UNKNOWN. */
export type Evidence = 'ENUMERATION' | 'CERTIFICATE' | 'SEARCH' | 'WRONG_TOTAL';

export interface Stability {
  readonly verdict: Verdict;
  readonly evidence: Evidence;
  /** The smallest margin of any proper coalition, where every one was checked. */
  readonly margin: Exact | null;
  /** The first coalition with that margin, by size and firm order, or the one found to gain by leaving. */
  readonly tightest: Members | null;
  /** What `tightest` saves by leaving, where that is above zero. */
  readonly gainFromLeaving: Exact | null;
  /** The sum of the shares less the total cost. */
  readonly excess: Exact;
}

export interface Allocation {
  readonly method: AllocationMethod;
  readonly shares: readonly Exact[];
  /** Present only where the shares are estimates. */
  readonly standardErrors: readonly number[] | null;
  readonly stability: Stability;
}

export interface MissingMethod {
  readonly method: AllocationMethod;
  readonly reason: string;
}

export interface PlanPeriod {
  readonly period: number;
  readonly demand: Exact;
  readonly orderQuantity: Exact;
  readonly endingInventory: Exact;
  readonly endingBacklog: Exact;
  readonly servedFrom: number | null;
  readonly unitCost: Exact;
}

export interface CoalitionReport {
  readonly members: Members;
  readonly cost: Exact;
  readonly standaloneCost: Exact;
  readonly breakdown: Readonly<Record<'setup' | 'purchase' | 'holding' | 'backlog', Exact>>;
  readonly orderPeriods: readonly number[];
  readonly plan: readonly PlanPeriod[];
  /** N(S). */
  readonly variableCostGap: Exact;
  /** M(S), which needs the consolidated periods. */
  readonly fixedCostGap: Exact | null;
}

export interface ConsolidatedPeriod {
  readonly period: number;
  /** Every coalition that holds one of these firms orders in the period. */
  readonly forcedBy: Members;
  /** J[t]: the firms that order then when alone, and so share its setup cost. */
  readonly sharedBy: Members;
  readonly setupCost: Exact;
}

export interface Consolidation {
  readonly periods: readonly ConsolidatedPeriod[];
  /** A coalition that orders in a period that is not consolidated. Null where the situation is consolidated. */
  readonly counterexample: { readonly members: Members; readonly period: number } | null;
  readonly sharedSetupCost: Exact;
}

/** The cheap part of an analysis, computed with it. */
export interface Summary {
  readonly isExhaustive: boolean;
  readonly standaloneCosts: readonly Exact[];
  readonly grandCoalition: CoalitionReport;
  /** One for each period: 0 where nobody has demand. */
  readonly periodPrices: readonly Exact[];
  /** The prices passed the exact check that proves their split stable, at any depth. */
  readonly arePricesCertified: boolean;
  readonly consolidation: Consolidation | null;
  /** In the order of ALLOCATION_METHODS. EXTENDED_OWEN has equal weights. */
  readonly allocations: readonly Allocation[];
  readonly missingMethods: readonly MissingMethod[];
  readonly recommendedMethod: AllocationMethod;
}

export interface CoalitionFilter {
  readonly size?: number | null;
  readonly containing?: Members | null;
  /** Leaves out the coalition of all members. */
  readonly properOnly?: boolean | null;
  /** Orders by the margin under these shares, smallest first. Ties, and lists without it, go by size and firm order. */
  readonly tightestFor?: readonly Exact[] | null;
  /** The last coalition of the page before. */
  readonly after?: Members | null;
  readonly limit: number;
}

export interface CoalitionPage {
  readonly coalitions: readonly Members[];
  readonly hasNextPage: boolean;
  readonly totalCount: number;
}

export const CONDITIONS = [
  'GAPS_NOT_POSITIVE',
  'WEIGHTED_GAPS_NOT_POSITIVE',
  'GAPS_NOT_POSITIVE_WHEN_REDUCED',
  'CONSOLIDATED',
  'CONSOLIDATED_WHEN_REDUCED',
] as const;
/** Proposition 4.1, Corollary 4.3, Corollary 4.5, Proposition 5.3 and Corollary 5.4, in that order. */
export type Condition = (typeof CONDITIONS)[number];

export interface ConditionReport {
  readonly condition: Condition;
  /** Null where the condition holds. */
  readonly brokenBy: Members | null;
}

export interface OwenWeights {
  /** They add up to 1 and give the largest margin. Null where no weights give a stable split. */
  readonly weights: readonly Exact[] | null;
  /** The largest margin that any weights reach. Null for a single firm. */
  readonly margin: Exact | null;
}

export type SchemeFault =
  | {
      readonly kind: 'NOT_EFFICIENT';
      readonly members: Members;
      readonly charged: Exact;
      readonly cost: Exact;
    }
  | {
      readonly kind: 'SHARE_RISES';
      readonly members: Members;
      readonly firm: number;
      readonly joiner: number;
      readonly before: Exact;
      readonly after: Exact;
    };

export interface WeightedCoalition {
  readonly members: Members;
  readonly weight: Exact;
}

export interface MergedPlan {
  readonly orderPeriods: readonly number[];
  /** For each period, the one whose order serves it: null without demand. */
  readonly servedFrom: readonly (number | null)[];
  readonly cost: Exact;
}

export interface BalancedCollectionReport {
  readonly isBalanced: boolean;
  /** For each firm, the sum of the weights of the coalitions that hold it. */
  readonly coverage: readonly Exact[];
  /** Σ λ_S·c(S), which a balanced collection keeps at or above the total cost. */
  readonly weightedCost: Exact;
  /** The weights' common denominator, where the collection is balanced. */
  readonly mergedPlanCount: Exact | null;
  /** Null where the collection is not balanced, or there would be over MAX_MERGED_PLANS of them. */
  readonly mergedPlans: readonly MergedPlan[] | null;
}

export const MAX_MERGED_PLANS = 120;

export interface StableRange {
  readonly least: Exact;
  readonly most: Exact;
}

export interface Contribution {
  /** c(N∖i). */
  readonly costWithout: Exact;
  /** The savings that go with the firm: c(N∖i) + c({i}) − c(N). */
  readonly savingsLost: Exact;
  /** The periods in which no member has a lower cost than this firm. */
  readonly bestPeriods: Readonly<Record<'setup' | 'purchase' | 'holding' | 'backlog', readonly number[]>>;
}

export interface NearestStable {
  readonly shares: readonly Exact[];
  /** The sum of the shares' absolute changes, which is as small as can be. */
  readonly distance: Exact;
  readonly stability: Stability;
}

export interface KohlbergReport {
  readonly isConfirmed: boolean;
  /** The margins, ascending, up to which the tight coalitions were shown to be balanced. */
  readonly levels: readonly { readonly margin: Exact; readonly coalitionCount: number }[];
}

/** What is asked after the summary. An answer is null where it needs every coalition and the analysis has not. */
export interface Questions {
  coalition(members: Members): CoalitionReport;
  coalitions(filter: CoalitionFilter): CoalitionPage | null;
  checkShares(shares: readonly Exact[]): Stability;
  extendedOwen(weights: readonly Exact[]): Allocation | null;
  /** For each firm, its share in each period. Null for methods other than EXTENDED_OWEN and PERIOD_PRICES. */
  sharesByPeriod(
    method: AllocationMethod,
    weights: readonly Exact[] | null,
    firms: Members,
  ): Exact[][] | null;
  /** Rounds shares to `places` decimals, adding up to the rounded total, and judges them. */
  checkRounded(shares: readonly Exact[], places: number): Stability;
  contributions(): Contribution[];
  stableRanges(): Promise<StableRange[] | null>;
  nearestStable(shares: readonly Exact[]): Promise<NearestStable | null>;
  confirmNucleolus(): Promise<KohlbergReport | null>;
  conditions(weights: readonly Exact[] | null): ConditionReport[] | null;
  bestOwenWeights(): Promise<OwenWeights | null>;
  /** The first fault of the scheme of Theorem 5.5: `fault` is null where it is efficient and monotonic. */
  checkScheme(): { fault: SchemeFault | null } | null;
  /** What each of the members pays inside their coalition under that scheme. */
  schemeShares(members: Members): Exact[] | null;
  balancedCollection(collection: readonly WeightedCoalition[]): BalancedCollectionReport;
}
