import stringWidth from 'string-width';

/** Lines up rows in columns. The first `textColumns` go to the left, and the rest, being numbers, to the right. */
export function textTable(rows: readonly (readonly string[])[], textColumns = 1): string {
  const widths: number[] = [];
  for (const row of rows)
    row.forEach((cell, at) => (widths[at] = Math.max(widths[at] ?? 0, stringWidth(cell))));
  const pad = (cell: string, at: number): string => {
    const space = ' '.repeat(widths[at] - stringWidth(cell));
    return at < textColumns ? cell + space : space + cell;
  };
  return rows.map((row) => `  ${row.map(pad).join('  ')}`.trimEnd()).join('\n');
}

export function countOf(amount: number, noun: string): string {
  return `${amount.toLocaleString('en-US')} ${noun}${amount === 1 ? '' : 's'}`;
}
