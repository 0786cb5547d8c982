// A spreadsheet program runs a CSV cell that starts with one of these signs, unless an apostrophe leads it.
// Text that already looks guarded gains one more apostrophe, so that guarding can always be undone.
const NEEDS_GUARD = /^'*[=+\-@\t\r＝＋－＠]/;

/** How ERP exports keep leading zeros. */
const TEXT_FORMULA = /^="([^"]*)"$/;

export function guardText(text: string): string {
  return NEEDS_GUARD.test(text) ? `'${text}` : text;
}

export function unguardText(text: string): string {
  if (text[0] === "'") return NEEDS_GUARD.test(text) ? text.slice(1) : text;
  return text[0] === '=' ? text.replace(TEXT_FORMULA, '$1') : text;
}
