// How often the search of a FAST analysis finds a coalition that gains by leaving, where enumeration knows of one.
//   npm run build && node bench/search-quality.mjs [SITUATIONS]
import { pathToFileURL } from 'node:url';
import Fraction from 'fraction.js';
import { analyse } from '../dist/src/model/index.js';

const FAMILIES = ['mixed', 'alike', 'sparse'];
const FIRM_COUNTS = [12, 13, 14, 15, 16];
const PERIOD_COUNT = 12;

/** Halvings of the way from the nucleolus to an unstable split, in search of the edge of the core. */
const HALVINGS = 10;

/**
 * Counts the unstable splits of invented situations, and those among them that the search shows to be so.
 * `methods` are the methods' own splits. `borderline` are the same, moved until they are only just unstable.
 * `hidden` are those of either kind that no single firm, and no coalition of all but one, gains by leaving.
 */
export async function measureSearchQuality({ situationCount = 60 } = {}) {
  const tallies = { methods: newTally(), borderline: newTally(), hidden: newTally() };
  for (let index = 0; index < situationCount; index++) {
    const input = { firms: drawFirms(index) };
    const exhaustive = await analyse(input);
    const fast = await analyse(input, { depth: 'FAST' });
    for (const { shares, stability } of exhaustive.summary.allocations) {
      if (stability.verdict === 'STABLE') continue;
      const splits = { methods: shares, borderline: moveToEdge(exhaustive, shares) };
      for (const [kind, split] of Object.entries(splits)) {
        const isFound = fast.checkShares(split).verdict === 'UNSTABLE';
        count(tallies[kind], isFound);
        if (isHidden(exhaustive, split)) count(tallies.hidden, isFound);
      }
    }
  }
  return { situationCount, ...tallies };
}

function newTally() {
  return { unstable: 0, found: 0 };
}

function count(tally, isFound) {
  tally.unstable++;
  if (isFound) tally.found++;
}

function moveToEdge(analysis, shares) {
  let [inside, outside] = [analysis.recommended.shares, shares];
  for (let halving = 0; halving < HALVINGS; halving++) {
    const middle = inside.map((share, firm) => new Fraction(share).add(outside[firm]).div(2).toFraction());
    if (analysis.checkShares(middle).verdict === 'STABLE') inside = middle;
    else outside = middle;
  }
  return outside;
}

function isHidden(analysis, shares) {
  return [1, shares.length - 1].every((size) => {
    const [members] = analysis.coalitions({ size, tightestFor: shares, limit: 1 }).coalitions;
    const charged = members.reduce((total, firm) => total.add(shares[firm]), new Fraction(0));
    return charged.lte(analysis.coalition(members).cost);
  });
}

/** Mixed firms have their own costs, alike ones the same; sparse ones are alike, with 75% zero demand. */
function drawFirms(index) {
  const family = FAMILIES[index % FAMILIES.length];
  let state = 1_000_003 * (index + 1);
  const between = (low, high) => low + ((state = (state * 48271) % 2147483647) % (high - low + 1));
  const series = (low, high) => Array.from({ length: PERIOD_COUNT }, () => between(low, high));
  const drawCosts = () => ({
    setupCost: series(200, 800),
    purchaseCost: series(5, 15),
    holdingCost: series(1, 4),
    backlogCost: series(2, 8),
  });
  const commonCosts = drawCosts();
  return Array.from({ length: FIRM_COUNTS[index % FIRM_COUNTS.length] }, () => ({
    demand: series(0, 60).map((units) => (family === 'sparse' && between(0, 3) > 0 ? 0 : units)),
    ...(family === 'mixed' ? drawCosts() : commonCosts),
  }));
}

if (process.argv[1] && import.meta.url === pathToFileURL(process.argv[1]).href) {
  const options = process.argv[2] ? { situationCount: Number(process.argv[2]) } : {};
  const { situationCount, ...tallies } = await measureSearchQuality(options);
  console.log(`${situationCount} situations of 12 to 16 firms and ${PERIOD_COUNT} periods`);
  console.table(tallies);
}
