// In an xlsx workbook, _xHHHH_ stands for one UTF-16 unit: that is how it holds the characters that XML cannot.
const NEEDS_ESCAPE = /_(?=x[0-9A-Fa-f]{4})|[\p{Cc}\p{Noncharacter_Code_Point}\ufffd]/gu;
const ESCAPED = /_x([0-9A-Fa-f]{4})_/g;

export function escapeCellText(text: string): string {
  const escapeUnit = (unit: string): string =>
    `_x${unit.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}_`;
  return text.replace(NEEDS_ESCAPE, (character) => character.split('').map(escapeUnit).join(''));
}

export function unescapeCellText(text: string): string {
  if (!text.includes('_x')) return text;
  return text.replace(ESCAPED, (_, hex: string) => String.fromCharCode(parseInt(hex, 16)));
}
