import { nameKey } from '../../platform/names.js';
import { listSome, quote, wholeFile, type Findings } from '../findings.js';
import { MAX_FILE_BYTES, type ImportOptions, type InputFile } from '../import-options.js';
import { isBlank, type Sheet } from '../sheet.js';
import type { WorkbookSheet } from '../workbooks/grid.js';
import { decodeText } from './decode-text.js';
import { FileError } from './file-error.js';
import { readDelimited } from './read-delimited.js';
import { readWorkbook } from './read-workbook.js';

export type OpenedFile = { sheets: Sheet[] } | { json: string };

/** Tells the format by the content, since exports are often misnamed. Null where the file has a fault. */
export async function openFile(
  file: InputFile,
  options: ImportOptions,
  findings: Findings,
): Promise<OpenedFile | null> {
  try {
    return await open(file, options, findings);
  } catch (error) {
    if (!(error instanceof FileError)) throw error;
    findings.fault({ ...wholeFile(file.name), row: error.row }, error.message, error.code);
    return null;
  }
}

async function open(
  { name, bytes }: InputFile,
  options: ImportOptions,
  findings: Findings,
): Promise<OpenedFile> {
  if (bytes.length > MAX_FILE_BYTES) {
    const problem = `The file is over ${MAX_FILE_BYTES / 2 ** 20} MB. Remove the rows and columns that are not needed.`;
    throw new FileError(problem, 'LIMIT_EXCEEDED');
  }
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  const sheets = await readWorkbook(name, buffer);
  if (sheets) return { sheets: chooseSheets(sheets, options, findings) };

  const text = decodeText(buffer, options.encoding ?? null, (message) =>
    findings.warn(message, wholeFile(name)),
  );
  const first = /\S/.exec(text)?.[0];
  if (first === undefined) throw new FileError('The file is empty. Start from the template.');
  if (first === '{' || (/\.json$/i.test(name) && '[/'.includes(first))) return { json: text };
  if (/^\s*(?:<(?:\?xml|!doctype|html|table)|%PDF)/i.test(text.slice(0, 200))) {
    throw new FileError(
      'This is a web page, XML or PDF. Open it in a spreadsheet program and save it as xlsx or CSV.',
    );
  }
  return { sheets: [readDelimited(name, text, options)] };
}

function chooseSheets(sheets: WorkbookSheet[], options: ImportOptions, findings: Findings): Sheet[] {
  const chosen = options.sheets?.length
    ? [...new Set(options.sheets.map((name) => sheetNamed(name, sheets)))]
    : sheets.filter((sheet) => {
        if (sheet.isHidden)
          findings.passOver('Passed over, since it is hidden. The sheets option reads it.', { sheet });
        return !sheet.isHidden;
      });
  const filled = chosen.filter(({ rows }) => !rows.every(isBlank));
  if (filled.length === 0) throw new FileError('The sheets are empty. Start from the template.');
  return filled;
}

function sheetNamed(name: string, sheets: WorkbookSheet[]): WorkbookSheet {
  const found = sheets.find((sheet) => nameKey(sheet.name.trim()) === nameKey(name.trim()));
  if (found) return found;
  const names = listSome(sheets.map((sheet) => quote(sheet.name)));
  throw new FileError(`There is no sheet named ${quote(name)}. Choose among ${names}.`, 'NOT_FOUND');
}
