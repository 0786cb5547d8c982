import type { ReportedShare } from '../../model/analysis/report-shares.js';
import { decimalToExact } from '../../model/numbers/decimal.js';
import type { Exact } from '../../model/numbers/exact.js';
import { formatMoney } from '../../model/numbers/format-money.js';
import type { AnalysisReport, ReportedAllocation } from '../../spreadsheets/export/analysis-report.js';
import { differenceOf } from '../../model/numbers/savings.js';
import { METHOD_NAMES, methodLabel, VERDICT_NAMES } from '../../spreadsheets/export/wording.js';
import { countOf, textTable } from './text-table.js';

/** More would not fit 80 columns. */
const METHODS_PER_TABLE = 4;

/** An analysis as text for a terminal. */
export function reportText(report: AnalysisReport): string {
  return [overview, recommendedSplit, sharesByMethod, verdicts, orderPlan]
    .map((section) => section(report))
    .join('\n\n');
}

function exact(decimal: string): Exact {
  return decimalToExact(decimal) as Exact;
}

function money(decimal: string, currency: string | null): string {
  return formatMoney(exact(decimal), currency).replace(/ [A-Z]{3}$/, '');
}

function percent(rate: string | null): string {
  return rate === null ? '' : `${(Number(rate) * 100).toFixed(1)}%`;
}

function quantity(decimal: string): string {
  return decimal.replace(/^\d+/, (whole) => BigInt(whole).toLocaleString('en-US'));
}

function overview(report: AnalysisReport): string {
  const { name, currency, allocations, plan } = report;
  const size = `${countOf(allocations[0].shares.length, 'firm')}, ${countOf(plan.length, 'period')}`;
  const table = textTable([
    ['Cost if each orders alone', money(report.standaloneCost, currency)],
    ['Cost together', money(report.totalCost, currency)],
    ['Savings', money(report.savings, currency), percent(report.savingsRate)],
  ]);
  return `${name}: ${size}${currency ? `, in ${currency}` : ''}\n${table}`;
}

function recommendedSplit({ allocations: [recommended], currency }: AnalysisReport): string {
  const table = textTable([
    ['Firm', 'Alone', 'Share', 'Saving'],
    ...recommended.shares.map((share) => [
      share.firm,
      ...[share.standaloneCost, share.rounded, savingAfterRounding(share)].map((amount) =>
        money(amount, currency),
      ),
      percent(share.savingsRate),
    ]),
  ]);
  return `Recommended split: ${methodLabel(recommended)}\n${table}\n  ${recommended.roundedStability.explanation}`;
}

/** So that the row adds up as printed. */
function savingAfterRounding({ standaloneCost, rounded }: ReportedShare): string {
  return differenceOf(exact(standaloneCost), exact(rounded));
}

function sharesByMethod({ allocations, currency }: AnalysisReport): string {
  const table = (group: readonly ReportedAllocation[]): string => {
    const labels = group.map((allocation) => methodLabel(allocation).split(/ (?=to |\()/));
    const headers = [
      ['', ...labels.map((lines) => lines.at(-2) ?? '')],
      ['Firm', ...labels.map((lines) => lines.at(-1) ?? '')],
    ];
    return textTable([
      ...headers.filter((row) => row.some(Boolean)),
      ...group[0].shares.map(({ firm }, at) => [
        firm,
        ...group.map(({ shares }) => money(shares[at].rounded, currency)),
      ]),
      ['Verdict, exact', ...group.map(({ stability }) => VERDICT_NAMES[stability.verdict])],
      ['Verdict, rounded', ...group.map(({ roundedStability }) => VERDICT_NAMES[roundedStability.verdict])],
    ]);
  };
  const tables: string[] = [];
  for (let at = 0; at < allocations.length; at += METHODS_PER_TABLE)
    tables.push(table(allocations.slice(at, at + METHODS_PER_TABLE)));
  return `Shares by method\n${tables.join('\n\n')}`;
}

function verdicts({ allocations, missingMethods }: AnalysisReport): string {
  const lines = allocations.map(
    (allocation) =>
      `${methodLabel(allocation)}. ${allocation.stability.explanation} ${allocation.roundedStability.explanation}`,
  );
  for (const reason of new Set(missingMethods.map(({ reason }) => reason))) {
    const names = missingMethods
      .filter((each) => each.reason === reason)
      .map(({ method }) => METHOD_NAMES[method]);
    lines.push(`Not computed: ${names.join(', ')}. ${reason}`);
  }
  return ['Verdicts', ...lines].join('\n  ');
}

function orderPlan({ plan, orderPeriods }: AnalysisReport): string {
  const table = textTable([
    ['Period', 'Demand', 'Order', 'Stock', 'Backlog'],
    ...plan.map((step) => [
      step.label,
      ...[step.demand, step.orderQuantity, step.endingInventory, step.endingBacklog].map(quantity),
    ]),
  ]);
  return `Joint plan: ${countOf(orderPeriods.length, 'order')}\n${table}`;
}
