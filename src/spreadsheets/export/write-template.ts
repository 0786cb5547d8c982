import { fromOneProduct, type OneProductFirm } from '../../scenarios/scenario-data.js';
import type { FileFormat } from './file-format.js';
import { writeCsv } from './write-csv.js';
import { longLayout } from './scenario-layouts.js';
import { writeWorkbook } from './write-workbook.js';

const PERIODS = ['2027-01', '2027-02', '2027-03'];

function exampleFirm(name: string, demand: string[], costs: string[]): OneProductFirm {
  const [setupCost, purchaseCost, holdingCost, backlogCost] = costs.map((cost) => PERIODS.map(() => cost));
  return { name, demand, setupCost, purchaseCost, holdingCost, backlogCost };
}

/** The columns to fill in, over a few invented rows that import as they stand. */
export async function writeTemplate(format: FileFormat): Promise<Uint8Array> {
  const firms = [
    exampleFirm('Example firm A', ['120', '80', '100'], ['250', '4.5', '0.4', '1.2']),
    exampleFirm('Example firm B', ['60', '0', '90'], ['200', '4.75', '0.5', '1.5']),
  ];
  const sheet = longLayout(
    fromOneProduct({ name: '', backlogRule: 'START_OF_PERIOD', currency: null, periods: PERIODS, firms }),
    { isBare: true },
  );
  return format === 'csv' ? writeCsv(sheet.rows) : writeWorkbook([sheet]);
}
