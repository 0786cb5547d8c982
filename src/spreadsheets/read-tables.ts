import { openFile } from './files/open-file.js';
import { listSome, quote, wholeFile, type Findings } from './findings.js';
import { COLUMN_ROLES, type ImportOptions, type InputFile } from './import-options.js';
import type { Sheet } from './sheet.js';
import { sameHeader } from './tables/match-header.js';
import { readEntries } from './tables/read-entries.js';
import { recogniseTable, type NoTable } from './tables/recognise-table.js';
import type { Entry, Table } from './tables/table.js';
import { readValues } from './values/read-values.js';

/** Every cell of demand and cost in the files, or the text of a JSON file. Null where a fault leaves nothing to go on. */
export async function readTables(
  files: readonly InputFile[],
  options: ImportOptions,
  findings: Findings,
): Promise<{ entries: Entry[] } | { json: string } | null> {
  const tablesByFile: Table[][] = [];
  for (const [index, file] of files.entries()) {
    const opened = await openFile(file, index === 0 ? options : { ...options, sheets: null }, findings);
    if (opened && 'sheets' in opened) tablesByFile.push(tablesOf(opened.sheets, options, findings));
    else if (opened && files.length === 1) return opened;
    else if (opened)
      findings.fault(wholeFile(file.name), 'A JSON file holds a whole scenario. Give it alone.');
  }
  if (files.length === 0) findings.fault(wholeFile('Import'), 'There is no file. Give one.');
  if (!findings.hasFaults) checkMapping(tablesByFile.flat(), options, findings);
  if (findings.hasFaults) return null;

  const entries = tablesByFile.flatMap((tables) => {
    const ofFile: Entry[] = [];
    for (const table of tables) readEntries(table, ofFile, options, findings);
    readValues(ofFile, options, findings);
    return ofFile;
  });
  return { entries };
}

function tablesOf(sheets: Sheet[], options: ImportOptions, findings: Findings): Table[] {
  const tables: Table[] = [];
  const others: NoTable[] = [];
  for (const sheet of sheets) {
    const outcome = recogniseTable(sheet, options, findings);
    if ('problem' in outcome) others.push(outcome);
    else tables.push(outcome);
  }
  for (const { sheet, row, problem } of others) {
    if (tables.length === 0) findings.fault({ sheet, row }, problem);
    else findings.passOver(`Passed over. ${problem}`, { sheet });
  }
  return tables;
}

/** A misspelt mapping would otherwise leave the role to another column, unnoticed. */
function checkMapping(tables: Table[], options: ImportOptions, findings: Findings): void {
  const headers = tables.flatMap(({ sheet, headerRow }) => sheet.rows[headerRow - 1].map(String));
  const [{ sheet, headerRow }] = tables;
  for (const role of COLUMN_ROLES) {
    const wanted = options.columns?.[role];
    if (!wanted || headers.some((header) => sameHeader(wanted, header))) continue;
    findings.fault(
      { sheet, row: headerRow },
      `There is no column named ${quote(wanted)} for ${role}. Choose among ${listSome(headers.filter(Boolean).map(quote))}.`,
      'NOT_FOUND',
    );
  }
}
