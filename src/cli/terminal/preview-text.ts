import { MEASURES } from '../../model/inputs.js';
import { listSome } from '../../spreadsheets/findings.js';
import { MEASURE_NAMES } from '../../spreadsheets/measure-names.js';
import type { FilePreview } from '../client/uploads.js';
import { textTable } from './text-table.js';

/** More than these, as under the periods of a wide table, would only repeat. */
const MOST_SERIES_SHOWN = 4;

export function previewText({ summary, tables, firms, products, periods, rows }: FilePreview): string {
  const lists = Object.entries({ Firms: firms, Products: products, Periods: periods })
    .filter(([, names]) => names.length > 0)
    .map(([title, names]) => [title, listSome(names)]);
  const capitalised = MEASURES.map((measure) =>
    MEASURE_NAMES[measure].replace(/^./, (letter) => letter.toUpperCase()),
  );
  const firstRows = [
    ['Firm', 'Product', 'Period', ...capitalised],
    ...rows.map((row) => [
      row.firm,
      row.product,
      row.period,
      ...MEASURES.map((measure) => row[measure] ?? ''),
    ]),
  ];
  return [
    summary,
    ...tables.map(tableText),
    ...(lists.length > 0 ? [textTable(lists, 2)] : []),
    ...(rows.length > 0 ? [`The first rows, as read\n${textTable(firstRows, 3)}`] : []),
  ].join('\n\n');
}

function tableText({
  fileName,
  sheet,
  headerRow,
  isRead,
  across,
  columns,
}: FilePreview['tables'][number]): string {
  const series = columns.filter(({ role }) => role === 'SERIES');
  const hidden = new Set(series.slice(MOST_SERIES_SHOWN));
  const rows = columns
    .filter((column) => !hidden.has(column))
    .map(({ letter, header, role, samples }) => [
      letter,
      header,
      role === 'SERIES'
        ? `one ${across?.toLowerCase().slice(0, -1)}`
        : role.toLowerCase().replaceAll('_', ' '),
      samples.join(', '),
    ]);
  const title = `${fileName}${sheet === null ? '' : `, sheet "${sheet}"`}, headed in row ${headerRow}${isRead ? '' : ' (not read)'}`;
  const rest = hidden.size > 0 ? `\n  and ${hidden.size} more ${across?.toLowerCase()}` : '';
  const table = [['Column', 'Header', 'Read as', 'First cells'], ...rows].map((row) => row.map(printable));
  return `${printable(title)}\n${textTable(table, 4)}${rest}`;
}

/** A file's control characters stay off the terminal. */
function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, ' ');
}
