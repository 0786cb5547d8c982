import { expect, test } from '@jest/globals';
import { parse } from 'csv-parse/sync';
import { strFromU8, unzipSync } from 'fflate';
import readExcelFile from 'read-excel-file/node';
import { analyse } from '../../src/model/analysis/analyse.js';
import { buildCostTable } from '../../src/model/lot-sizing/cost-ranges.js';
import { createSituation } from '../../src/model/lot-sizing/create-situation.js';
import { analysisReport } from '../../src/spreadsheets/export/analysis-report.js';
import { coalitionCsvChunk } from '../../src/spreadsheets/export/coalition-csv.js';
import { writeAnalysisWorkbook } from '../../src/spreadsheets/export/write-analysis-workbook.js';
import { firmStatement, writeFirmStatement } from '../../src/spreadsheets/export/write-firm-statement.js';
import { fromOneProduct } from '../../src/scenarios/scenario-data.js';
import { writeScenario } from '../../src/spreadsheets/export/write-scenario.js';

const firm = (name: string, demand: string, setupCost: string) => ({
  name,
  demand: [demand],
  setupCost: [setupCost],
  purchaseCost: ['0.5'],
  holdingCost: ['1'],
  backlogCost: ['1'],
});

// There is one period, so a coalition pays its lowest setup cost and 0.5 a unit.
const SCENARIO = {
  name: '@Flour',
  currency: 'EUR',
  backlogRule: 'START_OF_PERIOD' as const,
  periods: ['+May'],
  firms: [firm('=1+1', '20', '100'), firm('Birch', '40', '300'), firm('Cedar', '14000', '777')],
};
const analysis = await analyse(SCENARIO);

async function sheetsOf(bytes: Uint8Array): Promise<Record<string, any[][]>> {
  const sheets = await readExcelFile(Buffer.from(bytes));
  return Object.fromEntries(
    sheets.map(({ sheet, data }) => [sheet, data.map((row) => row.filter((cell) => cell !== null))]),
  );
}

const rowsOf = (bytes: Uint8Array): string[][] => parse(Buffer.from(bytes), { bom: true });

test("an analysis's workbook holds its figures as numbers", async () => {
  const sheets = await sheetsOf(await writeAnalysisWorkbook(analysisReport(SCENARIO, analysis)));
  expect(Object.keys(sheets)).toEqual(['Summary', 'Shares by method', 'Order plan', 'Tightest coalitions']);
  expect(sheets.Summary).toEqual(
    expect.arrayContaining([
      ['Cost if each orders alone', 8207],
      ['Cost together', 7130],
      ['Savings', 1077],
      ['Recommended split', 'Nucleolus'],
      ['The rounded shares are stable.'],
    ]),
  );

  const [headers, ...rows] = sheets['Shares by method'];
  const owen = rows.slice(0, 6).map((row) => row[headers.indexOf('Extended Owen')]);
  expect(owen.slice(0, 4)).toEqual([43.34, 53.33, 7033.33, 7130]);
  expect(sheets['Order plan'][1]).toEqual(['+May', 14060, 14060, 0, 0, 0.5, '+May']);
  expect(sheets['Tightest coalitions']).toContainEqual([
    'Extended Owen',
    '=1+1 + Birch',
    2,
    130,
    96.666666667,
    33.333333333,
  ]);
});

test('a report labels estimates, and says which methods it lacks', async () => {
  const report = analysisReport(SCENARIO, await analyse(SCENARIO, { depth: 'FAST' }));
  const [headers, ...rows] = (await sheetsOf(await writeAnalysisWorkbook(report)))['Shares by method'];
  expect(headers).toContain('Shapley (estimate)');
  expect(rows).toContainEqual(['Nucleolus', expect.stringContaining('every coalition')]);
});

test('a workbook gives the standard errors beside an estimate', async () => {
  const scenario = { ...SCENARIO, firms: [...SCENARIO.firms, firm('Damson', '9', '450')] };
  const fast = await analyse(scenario, { depth: 'FAST' });
  const estimate = fast.allocation('SHAPLEY')!;
  const sheets = await sheetsOf(await writeAnalysisWorkbook(analysisReport(scenario, fast, estimate)));
  const [headers, ...rows] = sheets['Shares by method'];
  expect(headers.slice(2, 4)).toEqual(['Shapley (estimate)', 'Standard error']);
  expect(Math.max(...estimate.standardErrors!)).toBeGreaterThan(0);
  expect(rows.slice(0, 4).map((row) => row[3])).toEqual(estimate.standardErrors);
  expect(sheets.Summary.slice(-5).map((row) => row[6])).toEqual([
    'Standard error',
    ...estimate.standardErrors!,
  ]);
});

test('a workbook says by how much the rounded shares miss, and adds them up to the rounded total', async () => {
  // Nothing is saved, and each share of half a yen must become 1 or 0.
  const firms = ['Alder', 'Birch', 'Cedar'].map((name) => firm(name, '1', '0'));
  const scenario = { ...SCENARIO, currency: 'JPY', firms };
  const sheets = await sheetsOf(
    await writeAnalysisWorkbook(analysisReport(scenario, await analyse(scenario))),
  );
  expect(sheets.Summary).toContainEqual([
    'Once rounded, this split is not stable: Alder and Birch would save 1 JPY by ordering on their own.',
  ]);
  const figure = (label: string) =>
    sheets['Shares by method'].find(([first]) => first === label)?.at(label.startsWith('Verdict') ? -1 : 2);
  expect(['Alder', 'Birch', 'Cedar', 'Total'].map(figure)).toEqual([1, 1, 0, 2]);
  expect(['Verdict, exact shares', 'Verdict, rounded shares'].map(figure)).toEqual(['Stable', 'Not stable']);
});

test("a statement holds the firm's own figures and none of another's", async () => {
  const statement = firmStatement(SCENARIO, analysis.summary, 1, 'EXTENDED_OWEN');
  const rows = rowsOf(await writeFirmStatement(statement, 'csv')).map((row) => row.filter(Boolean));
  expect(rows).toEqual(
    expect.arrayContaining([
      ['Firm', 'Birch'],
      ['To pay, rounded', '53.33'],
      ['Cost alone', '320'],
      ['Saving', '266.666666667'],
      ['Verdict', 'Stable'],
      ['The verdict is for the exact shares, before rounding.'],
      ['Cedar'],
      ['Birch', "'+May", '40', '300', '0.5', '1', '1'],
    ]),
  );
  expect((await sheetsOf(await writeFirmStatement(statement, 'xlsx'))).Statement).toContainEqual([
    'To pay, rounded',
    53.33,
  ]);
  expect(JSON.stringify(statement)).not.toMatch(/777|14000|7033|43\.3|closest/);
});

function allCoalitions(rowCount: number) {
  const request = {
    table: buildCostTable(createSituation(SCENARIO)),
    names: SCENARIO.firms.map(({ name }) => name),
    allocation: analysis.allocation('EXTENDED_OWEN')!,
    rowCount,
  };
  const chunks = [coalitionCsvChunk({ ...request, after: null })];
  for (let after; (after = chunks.at(-1)?.next);) chunks.push(coalitionCsvChunk({ ...request, after }));
  return Buffer.concat(chunks.map(({ bytes }) => bytes));
}

test.each([1, 3, 7, 100])('chunks of %i rows join into the CSV of all coalitions', (rowCount) => {
  expect(rowsOf(allCoalitions(rowCount)).map(String)).toEqual([
    'members,size,cost,standalone_cost,savings,margin_extended_owen',
    "'=1+1,1,110,110,0,66.666666667",
    'Birch,1,320,320,0,266.666666667',
    'Cedar,1,7777,7777,0,743.666666667',
    "'=1+1 + Birch,2,130,430,300,33.333333333",
    "'=1+1 + Cedar,2,7110,7887,777,33.333333333",
    'Birch + Cedar,2,7320,8097,777,233.333333333',
    "'=1+1 + Birch + Cedar,3,7130,8207,1077,0",
  ]);
});

test('no name becomes a formula in any export', async () => {
  const statement = firmStatement(SCENARIO, analysis.summary, 0);
  for (const bytes of [
    writeScenario(fromOneProduct(SCENARIO), 'csv'),
    await writeFirmStatement(statement, 'csv'),
    allCoalitions(100),
  ]) {
    const cells = rowsOf(bytes).flat();
    expect(cells).toContain("'=1+1");
    expect(cells.filter((cell) => /^[=+@]/.test(cell))).toEqual([]);
  }
  const report = analysisReport(SCENARIO, analysis);
  for (const bytes of [
    writeScenario(fromOneProduct(SCENARIO), 'xlsx'),
    await writeFirmStatement(statement, 'xlsx'),
    await writeAnalysisWorkbook(report),
  ]) {
    expect(Object.values(await sheetsOf(bytes)).flat(2)).toContain('=1+1');
    expect(
      Object.values(unzipSync(bytes))
        .map((part) => strFromU8(part))
        .join(),
    ).not.toMatch(/<f[ >]/);
  }
});

test('every sheet prints one page wide', async () => {
  const parts = unzipSync(await writeAnalysisWorkbook(analysisReport(SCENARIO, analysis)));
  for (const sheet of [1, 2, 3, 4]) {
    expect(strFromU8(parts[`xl/worksheets/sheet${sheet}.xml`])).toMatch(
      /<worksheet [^>]*><sheetPr><pageSetUpPr fitToPage="1"\/>.*<pageSetup [^>]*fitToWidth="1"[^>]*><\/worksheet>/,
    );
  }
});

test("a coalition's names wrap, so that none is cut off", async () => {
  const parts = unzipSync(await writeAnalysisWorkbook(analysisReport(SCENARIO, analysis)));
  const style = /<c r="B2"[^>]* s="(\d+)"/.exec(strFromU8(parts['xl/worksheets/sheet4.xml']))?.[1];
  const styles = strFromU8(parts['xl/styles.xml']).split('<cellXfs')[1].split('<xf').slice(1);
  expect(styles[Number(style)]).toContain('wrapText="1"');
});
