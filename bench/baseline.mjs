// The yardstick for speed targets: the cost of every coalition, by a plain scalar O(T²) recursion on one thread.
//   node baseline.mjs time     FIRMS PERIODS FAMILY   prints {"ms": median of 3, "totalCost": ...}
//   node baseline.mjs scenario FIRMS PERIODS FAMILY   prints the same instance as a CreateScenarioInput
//   node baseline.mjs table    FIRMS PERIODS FAMILY   prints each coalition's cost, in bit-mask order
// Invented families: mixed (each firm has its own costs), alike (equal costs), sparse (equal costs, 75% zero demand).
import { realpathSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

export const FAMILIES = ['mixed', 'alike', 'sparse'];

export function drawFirms(count, periods, family) {
  let state = 20261221;
  const between = (low, high) => low + ((state = (state * 48271) % 2147483647) % (high - low + 1));
  const series = (low, high) => Array.from({ length: periods }, () => between(low, high));
  const costs = () => ({
    setupCost: series(200, 800),
    purchaseCost: series(5, 15),
    holdingCost: series(1, 4),
    backlogCost: series(2, 8),
  });
  const common = costs();
  return Array.from({ length: count }, (_, i) => ({
    name: `F${i + 1}`,
    demand: series(0, 60).map((units) => (family === 'sparse' && between(0, 3) > 0 ? 0 : units)),
    ...(family === 'mixed' ? costs() : common),
  }));
}

// best[t] is the least cost of serving the periods before t. Backlog rule: START_OF_PERIOD.
function leastCost({ demand, setupCost, purchaseCost, holdingCost, backlogCost }, best) {
  const periods = demand.length;
  best.fill(Infinity)[0] = 0;
  for (let order = 0; order < periods; order++) {
    let cost = best[order];
    if (demand[order] === 0 && cost < best[order + 1]) best[order + 1] = cost;
    for (let t = order - 1, unit = purchaseCost[order], late = 0; t >= 0; t--) {
      unit += backlogCost[t + 1];
      late += unit * demand[t];
      if (best[t] + late < cost) cost = best[t] + late;
    }
    cost += setupCost[order];
    for (let t = order, unit = purchaseCost[order]; t < periods; unit += holdingCost[t++]) {
      cost += unit * demand[t];
      if (cost < best[t + 1]) best[t + 1] = cost;
    }
  }
  return best[periods];
}

export function costTable(firms, periods) {
  const filled = (value) => new Float64Array(periods).fill(value);
  const pools = Array.from({ length: firms.length + 1 }, () => ({
    demand: filled(0),
    setupCost: filled(Infinity),
    purchaseCost: filled(Infinity),
    holdingCost: filled(Infinity),
    backlogCost: filled(Infinity),
  }));
  const table = new Float64Array(2 ** firms.length);
  const best = new Float64Array(periods + 1);
  const extend = (mask, size, from) => {
    for (let i = from; i < firms.length; i++) {
      const firm = firms[i],
        before = pools[size],
        pool = pools[size + 1];
      for (let t = 0; t < periods; t++) {
        pool.demand[t] = before.demand[t] + firm.demand[t];
        pool.setupCost[t] = Math.min(before.setupCost[t], firm.setupCost[t]);
        pool.purchaseCost[t] = Math.min(before.purchaseCost[t], firm.purchaseCost[t]);
        pool.holdingCost[t] = Math.min(before.holdingCost[t], firm.holdingCost[t]);
        pool.backlogCost[t] = Math.min(before.backlogCost[t], firm.backlogCost[t]);
      }
      table[mask | (1 << i)] = leastCost(pool, best);
      extend(mask | (1 << i), size + 1, i + 1);
    }
  };
  extend(0, 0, 0);
  return table;
}

function main() {
  const [command, count = '20', periodCount = '12', family = 'mixed'] = process.argv.slice(2);
  const periods = Number(periodCount);
  const firms = drawFirms(Number(count), periods, family);

  if (command === 'scenario') {
    const labels = Array.from({ length: periods }, (_, t) => String(t + 1));
    console.log(JSON.stringify({ name: `${family} ${count}x${periods}`, periods: labels, firms }));
  } else if (command === 'table') {
    console.log(costTable(firms, periods).subarray(1).join('\n'));
  } else if (command === 'time') {
    const runs = [0, 1, 2].map(() => {
      const start = performance.now();
      const totalCost = costTable(firms, periods).at(-1);
      return { ms: Math.round(performance.now() - start), totalCost };
    });
    console.log(JSON.stringify(runs.sort((a, b) => a.ms - b.ms)[1]));
  } else {
    console.error('usage: node baseline.mjs time|scenario|table FIRMS PERIODS mixed|alike|sparse');
    process.exit(2);
  }
}

if (process.argv[1] && realpathSync(process.argv[1]) === fileURLToPath(import.meta.url)) main();
