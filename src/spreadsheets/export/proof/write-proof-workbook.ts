import type { Analysis } from '../../../model/analysis/analysis.js';
import type { PriceMethod } from '../../../model/methods.js';
import { toDecimal } from '../../../model/numbers/decimal.js';
import type { Allocation, Summary } from '../../../model/results.js';
import type { ScenarioData } from '../../../scenarios/scenario-data.js';
import {
  bold,
  header,
  notice,
  numberHeader,
  plainNumber,
  sentence,
  title,
  wrapped,
  type OutputRow,
  type OutputSheet,
} from '../sheets/cells.js';
import { formula, inFull, ProductProof, type FirstRows } from './product-proof.js';
import { ProofTables } from './proof-tables.js';
import { BACKLOG_RULE_NAMES, methodLabel, STALE_NOTICE, timeText } from '../wording.js';
import type { AnalysisOrigin } from '../write-analysis-workbook.js';
import { writeWorkbook } from '../sheets/write-workbook.js';

// Beyond these a spreadsheet program takes minutes to open the workbook.
export const MAX_PROOF_FIRM_PRODUCT_PERIODS = 60_000;
export const MAX_PROOF_PERIOD_PAIRS = 150_000;

const AMOUNT_FORMAT = '#,##0.000000000';

/** Why an analysis is too large for a proof workbook, or null where it is not. */
export function proofSizeFault({ products }: Summary, periodCount: number): string | null {
  const bought = products.filter(({ buyers }) => buyers.length > 0);
  const sizes = [
    [
      'firm-product-periods',
      MAX_PROOF_FIRM_PRODUCT_PERIODS,
      periodCount * bought.reduce((sum, { buyers }) => sum + buyers.length, 0),
    ],
    [
      'pairs of periods (products × periods × periods)',
      MAX_PROOF_PERIOD_PAIRS,
      bought.length * periodCount ** 2,
    ],
  ] as const;
  const exceeded = sizes.find(([, most, size]) => size > most);
  if (!exceeded) return null;
  const [what, most, size] = exceeded;
  return `A proof workbook holds at most ${most.toLocaleString('en')} ${what}, and this analysis has ${size.toLocaleString('en')}. Each product's proof stands alone, so a clone with fewer products may fit.`;
}

/** A workbook in which an auditor can check a price method's certificate. The scenario's firms are the members. */
export function writeProofWorkbook(
  scenario: ScenarioData,
  analysis: Analysis,
  allocation: Allocation & { readonly method: PriceMethod },
  origin?: AnalysisOrigin,
): Uint8Array {
  const hasCredits = allocation.method === 'CREDITED_PRICES';
  const tables = new ProofTables(scenario, hasCredits);
  const products: ProductProof[] = [];
  let first: FirstRows = { products: 0, prices: 0, contracts: 0, tiers: 0, figures: 0 };
  for (const { product, buyers } of analysis.summary.products) {
    if (buyers.length === 0) continue;
    const { prices } = analysis.priceList(allocation.method, product);
    const proof = new ProductProof(tables, scenario, analysis.priceProof(product), prices, hasCredits, first);
    products.push(proof);
    first = proof.next;
  }
  function* all<Row>(rowsOf: (product: ProductProof) => Iterable<Row>): Generator<Row> {
    for (const product of products) yield* rowsOf(product);
  }
  const heading = headingRows(scenario, allocation, origin);
  return writeWorkbook([
    verdictSheet(heading, tables, toleranceFor(analysis.summary), hasCredits),
    sharesSheet(tables, scenario, allocation),
    tables.prices.sheet(all((product) => product.priceRows())),
    tables.products.sheet(all((product) => product.productRows())),
    tables.contracts.sheet(all((product) => product.contractRows())),
    ...(first.tiers > 0 ? [tables.tiers.sheet(all((product) => product.tierRows()))] : []),
    tables.figures.sheet(all((product) => product.figureRows())),
    tables.unitCosts.sheet(all((product) => product.unitCostRows())),
    ...(hasCredits ? [tables.credits.sheet(all((product) => product.creditRows()))] : []),
  ]);
}

/** A power of ten near the total's twelfth digit. A spreadsheet keeps 15, and long sums lose a few. */
function toleranceFor({ grandCoalition }: Summary): string {
  const digits = toDecimal(grandCoalition.cost, 0).length;
  return toDecimal(`${10n ** BigInt(Math.max(digits, 6))}/${10n ** 12n}`, 6);
}

function sharesSheet(
  { shares, contracts }: ProofTables,
  { firms }: ScenarioData,
  allocation: Allocation,
): OutputSheet {
  return shares.sheet(
    firms.map(({ name }, firm) => ({
      firm: name,
      number: plainNumber(firm + 1),
      stated: inFull(allocation.shares[firm]),
      charged: formula(
        `SUMIF(${contracts.whole('number')},${shares.at('number', firm)},${contracts.whole('charged')})`,
      ),
      difference: formula(`ABS(${shares.at('stated', firm)}-${shares.at('charged', firm)})`),
    })),
  );
}

function headingRows(scenario: ScenarioData, allocation: Allocation, origin?: AnalysisOrigin): OutputRow[] {
  const facts = [
    `Consortium: ${scenario.name}`,
    `Method: ${methodLabel(allocation)}`,
    `Backlog: ${BACKLOG_RULE_NAMES[scenario.backlogRule]}`,
    ...(scenario.currency ? [`Currency: ${scenario.currency}`] : []),
    ...(origin ? [`Computed: ${timeText(origin.createdAt)}, from revision ${origin.revision}`] : []),
  ];
  return [
    [title('Proof that no group of members would pay less on its own')],
    ...(origin?.isStale ? [[notice(STALE_NOTICE)]] : []),
    ...facts.map((fact) => [sentence(fact)]),
  ];
}

const HOW_TO_READ = [
  "Typed in are the members' figures (sheets Figures, Contracts, Tiers and Products), the prices and the joint plan (sheet Prices) and the stated shares. Every other number is a formula. No results are stored: if the cells look empty, enable editing so that they are worked out.",
  "Why the checks are enough: a group that leaves has no more net demand than all members together, and no lower costs or better discounts. So no order of its own can save more against these prices than the order's setup cost, and any plan of its own costs at least what it is charged.",
];
const HOW_CREDITS_WORK =
  "With credits (sheet Figures), checks 2 and 3 use the price less all credits. A group gets its own credits back, so it pays that price plus the credits of the absent firms. Without those firms its unit costs rise by at least their gaps: the distance from the lowest cost, which was theirs, to the second lowest. The room is how far an order's unit cost lies above the price.";

function verdictSheet(
  heading: readonly OutputRow[],
  { prices, products, shares, figures }: ProofTables,
  tolerance: string,
  hasCredits: boolean,
): OutputSheet {
  const sum = (range: string): string => `SUM(${range})`;
  const checks: (readonly [claim: string, missedBy: string, isCount?: boolean])[] = [
    [
      'An order that can arrive in time serves every net demand. Periods where none does:',
      sum(prices.whole('unserved')),
      true,
    ],
    [
      'For each product, the prices raise exactly what the plan costs. They miss by:',
      sum(products.whole('difference')),
    ],
    [
      'No order, in any period, saves more against the prices than its setup cost. Saved beyond it:',
      sum(prices.whole('overrun')),
    ],
    [
      "Each stated share is what the prices charge for the firm's net demand. They differ by:",
      sum(shares.whole('difference')),
    ],
  ];
  if (hasCredits) {
    checks.push(
      ['No credit is below zero. Credits that are:', `COUNTIF(${figures.whole('credit')},"<0")`, true],
      [
        "For every order and period, the credits beyond each firm's gaps fit in the room. They exceed it by:",
        sum(prices.whole('uncovered')),
      ],
    );
  }

  const rows: OutputRow[] = [
    ...heading,
    [],
    ...[...HOW_TO_READ, ...(hasCredits ? [HOW_CREDITS_WORK] : [])].map((text) => [sentence(text)]),
    [],
    [
      wrapped('Tolerance for each amount, since a spreadsheet keeps only 15 digits'),
      { decimal: tolerance, format: AMOUNT_FORMAT },
    ],
  ];
  const toleranceCell = `B${rows.length}`;
  rows.push([], [header('Check'), numberHeader('Found'), numberHeader('Result')]);
  const firstCheck = rows.length + 1;
  for (const [at, [claim, missedBy, isCount]] of checks.entries()) {
    const isMet = `B${firstCheck + at}<=${isCount ? 0 : toleranceCell}`;
    rows.push([
      wrapped(`${at + 1}. ${claim}`),
      { formula: missedBy, format: isCount ? '0' : AMOUNT_FORMAT },
      formula(`IFERROR(IF(${isMet},"met","not met"),"not met")`),
    ]);
  }
  const results = checks.map((_, at) => `C${firstCheck + at}="met"`).join(',');
  rows.push(
    [],
    [
      bold('The proof, within the tolerance'),
      null,
      { formula: `IF(AND(${results}),"HOLDS","FAILS")`, isBold: true },
    ],
  );
  return { name: 'Proof', widths: [72, 20, 12], rows };
}
