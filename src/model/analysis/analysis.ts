import { equalWeights, owenCharges, owenShares } from '../allocations/extended-owen.js';
import { chargesByPeriod } from '../allocations/period-prices.js';
import { checkConditions } from '../consolidation/conditions.js';
import { findSchemeFault, schemeShares } from '../consolidation/scheme.js';
import { bestPotWeights } from '../game/best-pot-weights.js';
import type { CostTable } from '../game/cost-table.js';
import { confirmNucleolus } from '../game/kohlberg/confirm-nucleolus.js';
import { listCoalitions } from '../game/list-coalitions.js';
import { nearestStable } from '../game/nearest-stable.js';
import { stableRanges } from '../game/stable-ranges.js';
import { invariant } from '../invariant.js';
import { buildCostTable } from '../lot-sizing/cost-ranges.js';
import type { Situation } from '../lot-sizing/situation.js';
import { toAmounts, toExacts } from '../numbers/amounts.js';
import type { Exact } from '../numbers/exact.js';
import * as check from './arguments.js';
import type { AmountInput } from './arguments.js';
import { reportCollection } from './balanced-collection.js';
import { reportCoalition } from './coalition-report.js';
import { findContributions } from './contributions.js';
import { Judge } from './judge.js';
import { reduceSituation } from '../lot-sizing/reduced-situation.js';
import type * as Results from '../results.js';
import type { AllocationMethod, Members, Questions, Stability, Summary } from '../results.js';
import { summarise } from './summarise.js';
import { totalsOf, type Totals } from './totals.js';

/**
 * Answers questions about a summarised situation, each when it is asked. Even where the summary is exhaustive,
 * `coalition`, `sharesByPeriod`, `contributions`, `schemeShares` and `balancedCollection` need no table.
 */
export class Analysis implements Questions {
  readonly summary: Summary;
  readonly #situation: Situation;
  readonly #givenTable: CostTable | null;
  #knownTotals: Totals | undefined;
  #knownJudge: Judge | undefined;

  constructor(situation: Situation, table: CostTable | null, summary: Summary) {
    this.summary = summary;
    this.#situation = situation;
    this.#givenTable = table;
  }

  /** The nucleolus where every coalition was gone through, else the period prices. */
  get recommended(): Results.Allocation {
    const allocation = this.allocation();
    invariant(allocation, 'the recommended method is never missing');
    return allocation;
  }

  /** The recommended method's where none is named. Null for one of `summary.missingMethods`. */
  allocation(method: AllocationMethod = this.summary.recommendedMethod): Results.Allocation | null {
    check.validateMethod(method);
    return this.summary.allocations.find((allocation) => allocation.method === method) ?? null;
  }

  coalition(members: Members): Results.CoalitionReport {
    return reportCoalition(this.#situation, this.#totals, check.validateCoalition(members, this.#firmCount));
  }

  coalitions(filter: Results.CoalitionFilter): Results.CoalitionPage | null {
    check.validateFilter(filter, this.#firmCount);
    const tightestFor = filter.tightestFor && this.#readShares(filter.tightestFor);
    return this.#table && listCoalitions(this.#table, { ...filter, tightestFor });
  }

  checkShares(shares: readonly AmountInput[]): Stability {
    return this.#judge.check(this.#readShares(shares));
  }

  extendedOwen(weights: readonly AmountInput[]): Results.Allocation | null {
    const alpha = check.validateWeights(weights, this.#firmCount);
    const { consolidation } = this.summary;
    if (!consolidation) return null;
    const shares = owenShares(this.#situation, consolidation.periods, this.#everyone, alpha);
    return { method: 'EXTENDED_OWEN', shares, standardErrors: null, stability: this.#judge.check(shares) };
  }

  sharesByPeriod(
    method: AllocationMethod,
    weights: readonly AmountInput[] | null = null,
    firms: Members = this.#everyone,
  ): Exact[][] | null {
    check.validateMethod(method);
    check.validateFirms(firms, this.#firmCount);
    const { consolidation, periodPrices } = this.summary;
    if (method === 'PERIOD_PRICES') return chargesByPeriod(this.#situation, periodPrices, firms);
    if (method !== 'EXTENDED_OWEN' || !consolidation) return null;
    const charges = owenCharges(
      this.#situation,
      consolidation.periods,
      this.#everyone,
      this.#validateWeights(weights),
    );
    return firms.map((firm) => toExacts(charges[firm]));
  }

  checkRounded(shares: readonly AmountInput[], places: number): Stability {
    return this.#judge.checkRounded(this.#readShares(shares), check.validatePlaces(places));
  }

  contributions(): Results.Contribution[] {
    return findContributions(this.#situation, this.#totals);
  }

  async stableRanges(): Promise<Results.StableRange[] | null> {
    return this.#table && (await stableRanges(this.#table));
  }

  async nearestStable(shares: readonly AmountInput[]): Promise<Results.NearestStable | null> {
    const read = this.#readShares(shares);
    return this.#table && (await nearestStable(this.#table, toExacts(toAmounts(read))));
  }

  confirmNucleolus(): Promise<Results.KohlbergReport | null> {
    const shares = this.allocation('NUCLEOLUS')?.shares;
    return Promise.resolve().then(() =>
      shares && this.#table ? confirmNucleolus(this.#table, shares) : null,
    );
  }

  conditions(weights: readonly AmountInput[] | null = null): Results.ConditionReport[] | null {
    const alpha = this.#validateWeights(weights);
    const { consolidation } = this.summary;
    return consolidation && checkConditions(this.#situation, consolidation, alpha);
  }

  async bestOwenWeights(): Promise<Results.OwenWeights | null> {
    const { consolidation } = this.summary;
    if (!consolidation || !this.#table) return null;
    const unweighted = owenShares(this.#situation, consolidation.periods, this.#everyone, null);
    const { weights, margin } = await bestPotWeights(this.#table, unweighted, consolidation.sharedSetupCost);
    return { weights: margin?.startsWith('-') ? null : weights, margin };
  }

  checkScheme(): { fault: Results.SchemeFault | null } | null {
    const { consolidation } = this.summary;
    return consolidation && { fault: findSchemeFault(this.#situation, consolidation.periods) };
  }

  /** In firm order, however the members are listed. */
  schemeShares(members: Members): Exact[] | null {
    const coalition = check.validateCoalition(members, this.#firmCount);
    const { consolidation } = this.summary;
    return consolidation && schemeShares(this.#situation, consolidation.periods, coalition);
  }

  balancedCollection(collection: readonly Results.WeightedCoalition[]): Results.BalancedCollectionReport {
    return reportCollection(this.#situation, check.validateCollection(collection, this.#firmCount));
  }

  /** The same analysis with the grand coalition's costs for every firm. What is stable there is stable here. */
  async reduced(): Promise<Analysis> {
    const situation = reduceSituation(this.#situation);
    const table = this.summary.isExhaustive ? buildCostTable(situation) : null;
    return new Analysis(situation, table, await summarise(situation, table));
  }

  #readShares(shares: readonly AmountInput[]): Exact[] {
    return check.validateAmounts(shares, this.#firmCount, 'shares');
  }

  #validateWeights(weights: readonly AmountInput[] | null): Exact[] {
    return weights ? check.validateWeights(weights, this.#firmCount) : equalWeights(this.#situation);
  }

  get #firmCount(): number {
    return this.#situation.firms.length;
  }

  get #everyone(): Members {
    return this.summary.grandCoalition.members;
  }

  get #table(): CostTable | null {
    invariant(this.#givenTable || !this.summary.isExhaustive, 'this question is asked with the cost table');
    return this.#givenTable;
  }

  get #totals(): Totals {
    return (this.#knownTotals ??= totalsOf(this.#situation, this.summary));
  }

  get #judge(): Judge {
    const certifiedShares =
      (this.summary.arePricesCertified && this.allocation('PERIOD_PRICES')?.shares) || null;
    return (this.#knownJudge ??= new Judge(this.#situation, this.#table, this.#totals, certifiedShares));
  }
}
