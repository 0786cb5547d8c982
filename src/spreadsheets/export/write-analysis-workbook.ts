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
import { BACKLOG_RULE_NAMES, METHOD_NAMES, methodLabel, VERDICT_NAMES } from './wording.js';
import { writeWorkbook } from './write-workbook.js';

/** A cell holds 32,767 characters, and nobody reads that many names. */
const MOST_NAMES = 50;

export function writeAnalysisWorkbook(report: AnalysisReport): Promise<Uint8Array> {
  return writeWorkbook(
    [summary, sharesByMethod, orderPlan, tightestCoalitions].map((sheet) => sheet(report)),
  );
}

function summary(report: AnalysisReport): OutputSheet {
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
    ],
    rows: [
      [title(report.name)],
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
      [],
      [
        header('Firm'),
        ...['Cost alone', 'Share', 'To pay, rounded', 'Saving', 'Saving rate'].map(numberHeader),
      ],
      ...split.shares.map((share) => [
        share.firm,
        ...[share.standaloneCost, share.amount, share.rounded, share.savings].map(money),
        percentage(share.savingsRate),
      ]),
    ],
  };
}

function sharesByMethod({
  allocations,
  missingMethods,
  currency,
  standaloneCost,
  totalCost,
}: AnalysisReport): OutputSheet {
  const money = moneyIn(currency);
  const [{ shares }] = allocations;
  return {
    name: 'Shares by method',
    hasHeader: true,
    widths: [
      widthFor(
        shares.map(({ firm }) => firm),
        26,
      ),
      16,
      ...allocations.map(() => 16),
    ],
    rows: [
      [header('Firm'), numberHeader('Cost alone'), ...allocations.map(methodLabel).map(numberHeader)],
      ...shares.map((share, firm) => [
        share.firm,
        money(share.standaloneCost),
        ...allocations.map((allocation) => money(allocation.shares[firm].amount)),
      ]),
      [header('Total'), money(standaloneCost), ...allocations.map(() => money(totalCost))],
      [
        header('Verdict'),
        header(' '),
        ...allocations.map(({ stability }) => numberHeader(VERDICT_NAMES[stability.verdict])),
      ],
      [header('Smallest margin'), null, ...allocations.map(({ stability }) => money(stability.margin))],
      [],
      ...allocations.map((allocation) => [
        wrapped(methodLabel(allocation)),
        sentence(allocation.stability.explanation),
      ]),
      ...missingMethods.map(({ method, reason }) => [wrapped(METHOD_NAMES[method]), sentence(reason)]),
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
          `The margin is a coalition's own cost less what its members pay. Below zero, it gains by leaving. ${scope}`,
        ),
      ],
    ],
  };
}

function listMembers(members: readonly string[]): string {
  const rest = members.length - MOST_NAMES;
  return members.slice(0, MOST_NAMES).join(' + ') + (rest > 0 ? ` + ${rest} more` : '');
}
