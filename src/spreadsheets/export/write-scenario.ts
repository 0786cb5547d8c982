import { MEASURES } from '../../model/inputs.js';
import type { OneProductScenario } from '../../scenarios/scenario-data.js';
import { measureHeader } from '../measure-names.js';
import { header, numberHeader, plainNumber, widthFor, type OutputCell, type OutputSheet } from './cells.js';
import type { FileFormat } from './file-format.js';
import { writeCsv } from './write-csv.js';
import { writeWorkbook } from './write-workbook.js';

type Table = Pick<OneProductScenario, 'periods' | 'firms'>;

/** The long layout, and three more columns that let it import back unchanged. */
export async function writeScenario(
  scenario: Omit<OneProductScenario, 'name'>,
  format: FileFormat,
): Promise<Uint8Array> {
  const { backlogRule, currency } = scenario;
  const sheet = longLayout(scenario, {
    headers: [numberHeader('period_order'), header('backlog_rule'), header('currency')],
    cells: (period) => [plainNumber(period + 1), backlogRule, currency],
  });
  return format === 'csv' ? writeCsv(sheet.rows) : writeWorkbook([sheet]);
}

interface ExtraColumns {
  readonly headers: readonly OutputCell[];
  readonly cells: (period: number) => OutputCell[];
}

/** A row for each firm and period. */
export function longLayout({ firms, periods }: Table, extra?: ExtraColumns): OutputSheet {
  const headers = [
    header('firm'),
    header('period'),
    ...MEASURES.map(measureHeader).map(numberHeader),
    ...(extra?.headers ?? []),
  ];
  const rows = firms.flatMap((firm) =>
    periods.map((label, period) => [
      firm.name,
      label,
      ...MEASURES.map((measure) => firm[measure][period]).map((decimal) =>
        decimal === null ? null : { decimal, mustBeExact: true },
      ),
      ...(extra?.cells(period) ?? []),
    ]),
  );
  const widths = [
    widthFor(firms.map(({ name }) => name)),
    widthFor(periods),
    ...headers.slice(2).map(() => 18),
  ];
  return { name: 'Data', widths, rows: [headers, ...rows], hasHeader: true };
}
