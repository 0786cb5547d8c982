import type { Analysis } from '../../model/analysis/analysis.js';
import { explainStability } from '../../model/analysis/explain-stability.js';
import { reportShares, type ReportedShare } from '../../model/analysis/report-shares.js';
import type { Allocation, AllocationMethod, Members, MissingMethod, Verdict } from '../../model/results.js';
import type { BacklogRule } from '../../model/lot-sizing/situation.js';
import { lowestTerms, sum, toAmounts } from '../../model/numbers/amounts.js';
import { formatAmount } from '../../model/numbers/decimal.js';
import { toExact, toFraction, type Exact } from '../../model/numbers/exact.js';
import { savingsRate } from '../../model/numbers/savings.js';
import { roundedStability, type RoundedStability } from './rounded-stability.js';

/** What the model does not know. OneProductScenario fits, where its firms are the analysis's members. */
export interface ReportSubject {
  readonly name: string;
  readonly currency: string | null;
  readonly backlogRule: BacklogRule;
  readonly periods: readonly string[];
  readonly firms: readonly { readonly name: string }[];
}

/** An analysis for people: names for positions, and decimals as text. `lotshare solve --json` prints it. */
export interface AnalysisReport {
  readonly name: string;
  readonly currency: string | null;
  readonly backlogRule: BacklogRule;
  readonly isExhaustive: boolean;
  readonly totalCost: string;
  readonly standaloneCost: string;
  readonly savings: string;
  readonly savingsRate: string | null;
  readonly breakdown: Readonly<Record<'setup' | 'purchase' | 'holding' | 'backlog', string>>;
  readonly recommendedMethod: AllocationMethod;
  /** Null where the members have agreed on none. */
  readonly agreedMethod: AllocationMethod | null;
  /** The agreed one first, or else the recommended one. */
  readonly allocations: readonly ReportedAllocation[];
  readonly missingMethods: readonly MissingMethod[];
  readonly orderPeriods: readonly number[];
  readonly plan: readonly ReportedPeriod[];
}

export interface ReportedAllocation {
  readonly method: AllocationMethod;
  readonly isEstimate: boolean;
  readonly shares: readonly ReportedShare[];
  /** Of the exact shares. */
  readonly stability: {
    readonly verdict: Verdict;
    readonly margin: string | null;
    readonly explanation: string;
  };
  readonly roundedStability: RoundedStability;
  /** Smallest margin first. Where not every coalition was checked, only one that was found to gain by leaving. */
  readonly tightestCoalitions: readonly ReportedCoalition[];
}

export interface ReportedCoalition {
  readonly members: readonly string[];
  readonly cost: string;
  readonly charged: string;
  readonly margin: string;
}

export interface ReportedPeriod {
  readonly period: number;
  readonly label: string;
  readonly demand: string;
  readonly orderQuantity: string;
  readonly endingInventory: string;
  readonly endingBacklog: string;
  readonly servedFrom: number | null;
  readonly unitCost: string;
}

const TIGHTEST_FOR_FIRST = 20;
const TIGHTEST_FOR_OTHERS = 3;

/**
 * An exhaustive analysis must hold its cost table, which is searched for the tightest coalitions.
 * An agreed split may have weights of its own, so it replaces the summary's for its method.
 */
export function analysisReport(
  subject: ReportSubject,
  analysis: Analysis,
  agreed?: Allocation,
): AnalysisReport {
  const { grandCoalition, recommendedMethod, allocations, isExhaustive, missingMethods } = analysis.summary;
  const { cost, standaloneCost, breakdown, orderPeriods, plan } = grandCoalition;
  const first = agreed ?? (analysis.allocation() as Allocation);
  const others = allocations.filter(({ method }) => method !== first.method);
  return {
    name: subject.name,
    currency: subject.currency,
    backlogRule: subject.backlogRule,
    isExhaustive,
    totalCost: formatAmount(cost),
    standaloneCost: formatAmount(standaloneCost),
    savings: formatAmount(subtract(standaloneCost, cost)),
    savingsRate: savingsRate(standaloneCost, cost),
    breakdown: {
      setup: formatAmount(breakdown.setup),
      purchase: formatAmount(breakdown.purchase),
      holding: formatAmount(breakdown.holding),
      backlog: formatAmount(breakdown.backlog),
    },
    recommendedMethod,
    agreedMethod: agreed?.method ?? null,
    allocations: [first, ...others].map((each) =>
      reportAllocation(subject, analysis, each, each === first ? TIGHTEST_FOR_FIRST : TIGHTEST_FOR_OTHERS),
    ),
    missingMethods,
    orderPeriods,
    plan: plan.map((step) => ({
      period: step.period,
      label: subject.periods[step.period - 1],
      demand: formatAmount(step.demand),
      orderQuantity: formatAmount(step.orderQuantity),
      endingInventory: formatAmount(step.endingInventory),
      endingBacklog: formatAmount(step.endingBacklog),
      servedFrom: step.servedFrom,
      unitCost: formatAmount(step.unitCost),
    })),
  };
}

function reportAllocation(
  subject: ReportSubject,
  analysis: Analysis,
  allocation: Allocation,
  tightestCount: number,
): ReportedAllocation {
  const { method, shares, stability } = allocation;
  const names = subject.firms.map(({ name }) => name);
  const isEstimate = allocation.standardErrors !== null;
  const wording = { names, currency: subject.currency, isEstimate };
  return {
    method,
    isEstimate,
    shares: reportShares(subject, analysis.summary, allocation),
    stability: {
      verdict: stability.verdict,
      margin: stability.margin && formatAmount(stability.margin),
      explanation: explainStability(stability, wording),
    },
    roundedStability: roundedStability(analysis, allocation, wording),
    tightestCoalitions: tightestUnder(analysis, allocation, tightestCount).map((members) => {
      const { cost } = analysis.coalition(members);
      const { numerators, denominator } = toAmounts(members.map((firm) => shares[firm]));
      const charged = lowestTerms(sum(numerators), denominator);
      return {
        members: members.map((firm) => names[firm]),
        cost: formatAmount(cost),
        charged: formatAmount(charged),
        margin: formatAmount(subtract(cost, charged)),
      };
    }),
  };
}

function tightestUnder(
  analysis: Analysis,
  { shares, stability }: Allocation,
  limit: number,
): readonly Members[] {
  const page = analysis.coalitions({ tightestFor: shares, properOnly: true, limit });
  return page?.coalitions ?? (stability.tightest ? [stability.tightest] : []);
}

function subtract(left: Exact, right: Exact): Exact {
  return toExact(toFraction(left).sub(toFraction(right)));
}
