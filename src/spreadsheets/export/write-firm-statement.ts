import { explainStability } from '../../model/analysis/explain-stability.js';
import { reportShares, type ReportedShare } from '../../model/analysis/report-shares.js';
import type { AllocationMethod, Summary, Verdict } from '../../model/results.js';
import { invariant } from '../../model/invariant.js';
import { formatAmount } from '../../model/numbers/decimal.js';
import { toExact, toFraction } from '../../model/numbers/exact.js';
import {
  fromOneProduct,
  type OneProductFirm,
  type OneProductScenario,
} from '../../scenarios/scenario-data.js';
import { header, moneyIn, percentage, sentence, title, widthFor, type OutputSheet } from './cells.js';
import type { FileFormat } from './file-format.js';
import { methodLabel, VERDICT_NAMES } from './wording.js';
import { writeCsv } from './write-csv.js';
import { longLayout } from './scenario-layouts.js';
import { writeWorkbook } from './write-workbook.js';

/** All that a statement is written from. It holds nothing that the firm's own key may not see. */
export interface FirmStatement {
  readonly consortium: string;
  readonly currency: string | null;
  readonly periods: string[];
  readonly firm: OneProductFirm;
  readonly share: ReportedShare;
  readonly memberNames: readonly string[];
  readonly totalCost: string;
  readonly totalSavings: string;
  readonly method: AllocationMethod;
  readonly isEstimate: boolean;
  readonly verdict: Verdict;
  readonly explanation: string;
}

/** Picks one member's part out of an analysis. `inputs` holds the members alone, under the consortium's name. */
export function firmStatement(
  inputs: OneProductScenario,
  summary: Summary,
  firm: number,
  method = summary.recommendedMethod,
): FirmStatement {
  const allocation = summary.allocations.find((each) => each.method === method);
  invariant(allocation !== undefined, 'a statement is asked for a method that the analysis has');
  const { cost, standaloneCost } = summary.grandCoalition;
  const isEstimate = allocation.standardErrors !== null;
  return {
    consortium: inputs.name,
    currency: inputs.currency,
    periods: inputs.periods,
    firm: inputs.firms[firm],
    share: reportShares(inputs, summary, allocation)[firm],
    memberNames: inputs.firms.map(({ name }) => name),
    totalCost: formatAmount(cost),
    totalSavings: formatAmount(toExact(toFraction(standaloneCost).sub(toFraction(cost)))),
    method,
    isEstimate,
    verdict: allocation.stability.verdict,
    explanation: explainStability(allocation.stability, { names: [], isEstimate, isDiscreet: true }),
  };
}

export async function writeFirmStatement(statement: FirmStatement, format: FileFormat): Promise<Uint8Array> {
  const figures = figuresOf(statement);
  const data = longLayout(
    fromOneProduct({
      name: '',
      backlogRule: 'START_OF_PERIOD',
      currency: null,
      periods: statement.periods,
      firms: [statement.firm],
    }),
    { isBare: true },
  );
  if (format === 'xlsx') return writeWorkbook([figures, data]);
  // Strict CSV readers want every row to be as wide as the first.
  const rows = [...figures.rows, [], ...data.rows];
  return writeCsv(rows.map((row) => data.widths.map((_, column) => row[column] ?? null)));
}

function figuresOf(statement: FirmStatement): OutputSheet {
  const { share, currency, memberNames } = statement;
  const money = moneyIn(currency);
  return {
    name: 'Statement',
    widths: [widthFor(memberNames, 28), 20, 40],
    rows: [
      [title('Statement')],
      ['Firm', share.firm],
      ['Consortium', statement.consortium],
      ...(currency ? [['Currency', currency]] : []),
      [],
      ['To pay, rounded', money(share.rounded)],
      ['Share', money(share.amount)],
      ['Cost alone', money(share.standaloneCost)],
      ['Saving', money(share.savings)],
      ['Saving rate', percentage(share.savingsRate)],
      [],
      ['Cost of all members together', money(statement.totalCost)],
      ['Savings of all members', money(statement.totalSavings)],
      ['Method', methodLabel(statement)],
      ['Verdict', VERDICT_NAMES[statement.verdict]],
      [sentence(statement.explanation)],
      [sentence('The verdict is for the exact shares, before rounding.')],
      [],
      [header('Members')],
      ...memberNames.map((name) => [name]),
    ],
  };
}
