import { isUtf8 } from 'node:buffer';
import iconv from 'iconv-lite';
import { quote } from '../findings.js';
import { FileError } from './file-error.js';

const BYTE_ORDER_MARKS: [encoding: string, hex: string][] = [
  ['utf-32le', 'fffe0000'],
  ['utf-32be', '0000feff'],
  ['utf-16le', 'fffe'],
  ['utf-16be', 'feff'],
  ['utf-8', 'efbbbf'],
];

const REMEDY = 'Save the file as "CSV UTF-8", or set the encoding option, such as windows-1251 or shift_jis.';

/** Western words have accented letters here and there. Other scripts, misread, have little else. */
const NOT_WESTERN = /[^\0-\x7f\xa0]{4}|\ufffd/;

/** Decodes by the byte-order mark, else the stated encoding, else what the bytes show. */
export function decodeText(bytes: Buffer, stated: string | null, warn: (message: string) => void): string {
  const start = bytes.toString('hex', 0, 4);
  const marked = BYTE_ORDER_MARKS.find(([, mark]) => start.startsWith(mark))?.[0];
  const known = marked ?? stated ?? unmarkedUtf16(bytes) ?? (isUtf8(bytes) ? 'utf-8' : null);
  const encoding = known ?? 'windows-1252';
  if (!iconv.encodingExists(encoding))
    throw new FileError(`${quote(encoding)} is not a known encoding. ${REMEDY}`);

  // A second byte-order mark comes of joining files, and a final Ctrl-Z from DOS programs.
  const text = iconv
    .decode(bytes, encoding)
    .replace(/(^|[\r\n])\ufeff+/g, '$1')
    .replaceAll('\x1a', '');
  refuseBinary(text);

  if (known === null) {
    refuseDamagedUtf8(bytes);
    const garbled = text.search(NOT_WESTERN);
    if (garbled >= 0) {
      throw new FileError(
        `The text is neither UTF-8 nor Windows-1252. ${REMEDY}`,
        'INVALID',
        lineAt(text, garbled),
      );
    }
    const sample = /[\p{L} ]{0,20}[^\p{ASCII}][\p{L} ]{0,20}/u.exec(nearFirstAccent(text))?.[0] ?? '';
    warn(
      `Read as Windows-1252, since it is not UTF-8. If ${quote(sample.trim())} looks wrong, set the encoding option.`,
    );
  } else if (text.includes('\ufffd') && !(/^utf-?8$/i.test(encoding) && isUtf8(bytes))) {
    throw new FileError(
      `The text is not valid ${encoding}. ${REMEDY}`,
      'INVALID',
      lineAt(text, text.indexOf('\ufffd')),
    );
  }
  return text;
}

function refuseBinary(text: string): void {
  const at = text.indexOf('\0');
  if (at < 0) return;
  if (text.slice(at, at + 2000).split('\0').length > 5) {
    throw new FileError('This is not a CSV, TSV, xlsx or JSON file. Save it as one of those.');
  }
  throw new FileError(
    'The text holds a NUL character. Remove it, or export the file again.',
    'INVALID',
    lineAt(text, at),
  );
}

/** Accents in Windows-1252 hardly ever form UTF-8 by chance. Read that way, one stray byte would garble every name. */
function refuseDamagedUtf8(bytes: Buffer): void {
  const text = bytes.toString();
  let balance = 0;
  for (let at = 0; at < text.length; at++) {
    const unit = text.charCodeAt(at);
    if (unit > 0x7f) balance += unit === 0xfffd ? -1 : 1;
  }
  if (balance < 0) return;
  throw new FileError(
    `The text is not UTF-8 here, though it seems so elsewhere. ${REMEDY}`,
    'INVALID',
    lineAt(text, text.indexOf('\ufffd')),
  );
}

/** Delimiters and digits leave a zero in every other byte. */
function unmarkedUtf16(bytes: Buffer): string | null {
  const head = bytes.subarray(0, 2000);
  const zeros = [0, 0];
  head.forEach((byte, at) => (zeros[at % 2] += Number(byte === 0)));
  if (Math.abs(zeros[0] - zeros[1]) * 8 <= head.length) return null;
  return zeros[1] > zeros[0] ? 'utf-16le' : 'utf-16be';
}

function nearFirstAccent(text: string): string {
  const at = text.search(/[^\p{ASCII}]/u);
  return text.slice(Math.max(0, at - 20), at + 21);
}

function lineAt(text: string, position: number): number {
  const breaks = /\r\n?|\n/g;
  let line = 1;
  while (breaks.test(text) && breaks.lastIndex <= position) line++;
  return line;
}
