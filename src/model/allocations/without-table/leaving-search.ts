import type { Members } from '../../analysis/results.js';
import { roughQuotient } from '../../game/quotients.js';
import { leastCost } from '../../lot-sizing/least-cost.js';
import { pool } from '../../lot-sizing/pool.js';
import type { Situation } from '../../lot-sizing/situation.js';
import { lowestTerms, sum, type Amounts } from '../../numbers/amounts.js';
import type { Exact } from '../../numbers/exact.js';
import { RoughSolver } from './rough-solver.js';
import { seededRandom, shuffle } from './seeded-random.js';
import { TrialCoalition } from './trial-coalition.js';

/** For the local search under one split. Single firms and all but one are always tried in full. */
const WORK_BUDGET = 60_000_000;
const MOST_CLIMBS = 300;

/** Doubles may show a gain where there is a tie, or hide a small one. Each exact check is dear, so few are made. */
const MOST_EXACT_CHECKS = 8;

export interface LeavingCoalition {
  readonly members: Members;
  readonly gain: Exact;
}

/** A coalition to climb from, and what it seems to gain by leaving. */
interface Start {
  readonly isMember: (firm: number) => boolean;
  readonly gain: number;
}

/**
 * Looks for a coalition that gains by leaving, among two firms or more. It is steered in doubles, but what it
 * returns was checked exactly. Finding none proves nothing.
 */
export class LeavingSearch {
  private readonly solver: RoughSolver;
  private readonly trial: TrialCoalition;
  private readonly costsWithout: number[];

  constructor(
    private readonly situation: Situation,
    private readonly standaloneCosts: readonly bigint[],
  ) {
    this.solver = new RoughSolver(situation);
    this.trial = new TrialCoalition(
      this.solver,
      situation.firms.map((firm) => this.solver.read(firm)),
    );
    this.trial.reset(() => true);
    this.costsWithout = situation.firms.map((_, firm) => {
      this.trial.toggle(firm);
      const cost = this.trial.cost();
      this.trial.toggle(firm);
      return cost;
    });
  }

  find(shares: Amounts): LeavingCoalition | null {
    const charges = shares.numerators.map((share) =>
      roughQuotient(share * this.situation.moneyScale, shares.denominator),
    );
    const starts = this.starts(charges);
    const draw = seededRandom();
    const order = [...charges.keys()];
    const workLimit = this.solver.work + WORK_BUDGET;
    const checked = new Set<string>();

    for (let climb = 0; climb < MOST_CLIMBS && this.solver.work < workLimit; climb++) {
      shuffle(order, draw);
      const randomMembers = new Set(order.slice(0, 1 + draw(order.length - 1)));
      this.trial.reset(starts.at(climb)?.isMember ?? ((firm) => randomMembers.has(firm)));
      shuffle(order, draw);
      if (this.climb(charges, order, workLimit) < 0) continue;

      const members = this.trial.members();
      if (checked.has(members.join()) || checked.size === MOST_EXACT_CHECKS) continue;
      checked.add(members.join());
      const found = this.confirm(members, shares);
      if (found) return found;
    }
    const single = this.standaloneCosts.findIndex((cost, firm) => this.gain([firm], cost, shares) > 0n);
    return single < 0 ? null : this.confirm([single], shares);
  }

  /** Each firm alone and all but each firm, the most promising first. */
  private starts(charges: readonly number[]): Start[] {
    const total = charges.reduce((all, charge) => all + charge);
    const starts = charges.flatMap((charge, firm): Start[] => [
      { isMember: (other) => other === firm, gain: charge - Number(this.standaloneCosts[firm]) },
      { isMember: (other) => other !== firm, gain: total - charge - this.costsWithout[firm] },
    ]);
    return starts.sort((a, b) => b.gain - a.gain);
  }

  /** Lets one firm at a time join or leave while that raises the gain, and returns the gain reached. */
  private climb(charges: readonly number[], order: readonly number[], workLimit: number): number {
    const { trial, solver } = this;
    const members = trial.members();
    let size = members.length;
    let charged = members.reduce((all, firm) => all + charges[firm], 0);
    let gain = charged - trial.cost();
    for (let turn = 0, idle = 0; idle < order.length && solver.work < workLimit; turn++, idle++) {
      const firm = order[turn % order.length];
      const step = trial.has(firm) ? -1 : 1;
      if (size + step === 0 || size + step === order.length) continue;
      trial.toggle(firm);
      const newCharged = charged + step * charges[firm];
      const newGain = newCharged - trial.cost();
      if (newGain > gain) [size, charged, gain, idle] = [size + step, newCharged, newGain, 0];
      else trial.toggle(firm);
    }
    return gain;
  }

  private confirm(members: Members, shares: Amounts): LeavingCoalition | null {
    const { situation } = this;
    const gain = this.gain(members, leastCost(pool(situation, members), situation.backlogRule), shares);
    return gain > 0n ? { members, gain: lowestTerms(gain, shares.denominator * situation.moneyScale) } : null;
  }

  private gain(members: Members, cost: bigint, { numerators, denominator }: Amounts): bigint {
    return sum(members.map((firm) => numerators[firm])) * this.situation.moneyScale - cost * denominator;
  }
}
