import type { AnalysisReport } from './analysis-report.js';
import {
  header,
  moneyIn,
  numberHeader,
  percentage,
  plainNumber,
  sentence,
  title,
  widthFor,
  wrapped,
  type OutputSheet,
} from './cells.js';
import { sharesByMethod, standardErrorCell } from './shares-sheet.js';
import { BACKLOG_RULE_NAMES, methodLabel } from './wording.js';
import { writeWorkbook } from './write-workbook.js';

/** A cell holds 32,767 characters, and nobody reads that many names. */
const MOST_NAMES = 50;

/** When a server computed an analysis, and from which revision of its scenario. */
export interface AnalysisOrigin {
  readonly createdAt: Date;
  readonly revision: number;
}

export function writeAnalysisWorkbook(report: AnalysisReport, origin?: AnalysisOrigin): Uint8Array {
  return writeWorkbook([
    summary(report, origin),
    sharesByMethod(report),
    orderPlan(report),
    tightestCoalitions(report),
  ]);
}

function summary(report: AnalysisReport, origin?: AnalysisOrigin): OutputSheet {
  const money = moneyIn(report.currency);
  const [split] = report.allocations;
  return {
    name: 'Summary',
    widths: [
      widthFor(
        split.shares.map(({ firm }) => firm),
        28,
      ),
      18,
      18,
      18,
      18,
      12,
      ...(split.isEstimate ? [18] : []),
    ],
    rows: [
      [title(report.name)],
      ...(origin
        ? [
            ['Computed', `${origin.createdAt.toISOString().slice(0, 16).replace('T', ' ')} UTC`],
            ['Scenario revision', plainNumber(origin.revision)],
          ]
        : []),
      [],
      ['Cost if each orders alone', money(report.standaloneCost)],
      ['Cost together', money(report.totalCost)],
      ['Savings', money(report.savings)],
      ['Savings rate', percentage(report.savingsRate)],
      ['Firms', plainNumber(split.shares.length)],
      ['Periods', plainNumber(report.plan.length)],
      ['Joint orders', plainNumber(report.orderPeriods.length)],
      ...(report.currency ? [['Currency', report.currency]] : []),
      ['Backlog', BACKLOG_RULE_NAMES[report.backlogRule]],
      [],
      [header('Cost together, by kind'), numberHeader('Amount')],
      ['Setup', money(report.breakdown.setup)],
      ['Purchase', money(report.breakdown.purchase)],
      ['Holding', money(report.breakdown.holding)],
      ['Backlog', money(report.breakdown.backlog)],
      [],
      [report.agreedMethod ? 'Agreed split' : 'Recommended split', methodLabel(split)],
      [sentence(split.stability.explanation)],
      [sentence(split.roundedStability.explanation)],
      [],
      [
        header('Firm'),
        ...['Cost alone', 'Share', 'To pay, rounded', 'Saving', 'Saving rate'].map(numberHeader),
        ...(split.isEstimate ? [numberHeader('Standard error')] : []),
      ],
      ...split.shares.map((share) => [
        share.firm,
        ...[share.standaloneCost, share.amount, share.rounded, share.savings].map(money),
        percentage(share.savingsRate),
        ...(split.isEstimate ? [standardErrorCell(share, report.currency)] : []),
      ]),
    ],
  };
}

function orderPlan({ plan }: AnalysisReport): OutputSheet {
  const width = widthFor(
    plan.map(({ label }) => label),
    14,
  );
  const amounts = ['Demand', 'Order quantity', 'Ending stock', 'Ending backlog', 'Unit cost'];
  return {
    name: 'Order plan',
    hasHeader: true,
    widths: [width, ...amounts.map(() => 16), width],
    rows: [
      [header('Period'), ...amounts.map(numberHeader), header('Served from')],
      ...plan.map((step) => [
        step.label,
        ...[step.demand, step.orderQuantity, step.endingInventory, step.endingBacklog].map(plainNumber),
        ...(step.servedFrom === null ? [] : [plainNumber(step.unitCost), plan[step.servedFrom - 1].label]),
      ]),
    ],
  };
}

function tightestCoalitions({ allocations, currency, isExhaustive }: AnalysisReport): OutputSheet {
  const money = moneyIn(currency);
  const scope = isExhaustive
    ? 'Every coalition was checked.'
    : 'Not every coalition was checked: these are the ones that a search found to gain by leaving.';
  return {
    name: 'Tightest coalitions',
    hasHeader: true,
    widths: [26, 70, 8, 18, 18, 18],
    rows: [
      [
        header('Method'),
        header('Coalition'),
        ...['Firms', 'Cost on its own', 'Its members pay', 'Margin'].map(numberHeader),
      ],
      ...allocations.flatMap((allocation) =>
        allocation.tightestCoalitions.map(({ members, cost, charged, margin }) => [
          methodLabel(allocation),
          wrapped(listMembers(members)),
          plainNumber(members.length),
          ...[cost, charged, margin].map(money),
        ]),
      ),
      [],
      [
        sentence(
          `The margin is a coalition's own cost less its members' exact shares. Below zero, it gains by leaving. ${scope}`,
        ),
      ],
    ],
  };
}

function listMembers(members: readonly string[]): string {
  const rest = members.length - MOST_NAMES;
  return members.slice(0, MOST_NAMES).join(' + ') + (rest > 0 ? ` + ${rest} more` : '');
}
