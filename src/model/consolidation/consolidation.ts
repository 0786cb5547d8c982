import type { ConsolidatedPeriod, Consolidation, ProgressListener } from '../results.js';
import type { CostTable } from '../game/cost-table.js';
import { optimalPlan } from '../lot-sizing/optimal-plan.js';
import { orderFacts } from '../lot-sizing/order-facts.js';
import { pool } from '../lot-sizing/pool.js';
import type { Situation } from '../lot-sizing/situation.js';
import { lowestTerms } from '../numbers/amounts.js';
import { toMembers } from '../game/coalition-mask.js';
import { periodIndexes, sharedSetupCost } from './cost-gaps.js';

/** The consolidated periods (the paper's Y), and whether any coalition orders outside them. */
export function findConsolidation(
  situation: Situation,
  table: CostTable,
  onProgress?: ProgressListener,
): Consolidation {
  const { firms, backlogRule, moneyScale } = situation;
  const everyone = [...firms.keys()];
  const pooled = pool(situation, everyone);
  const ownOrders = firms.map((firm) => optimalPlan(firm, backlogRule).orderPeriods);
  const { forcedBy, counterexample } = orderFacts(situation, table, onProgress);

  const periods = forcedBy
    .map((forcing, period): ConsolidatedPeriod => ({
      period: period + 1,
      forcedBy: forcing,
      sharedBy: everyone.filter((firm) => ownOrders[firm].includes(period)),
      setupCost: lowestTerms(pooled.setupCost[period], moneyScale),
    }))
    .filter((period) => period.forcedBy.length > 0);
  const sharedSetup = sharedSetupCost(pooled, optimalPlan(pooled, backlogRule), periodIndexes(periods));
  return {
    periods,
    counterexample: counterexample && {
      members: toMembers(counterexample.mask),
      period: counterexample.period + 1,
    },
    sharedSetupCost: lowestTerms(sharedSetup, moneyScale),
  };
}
