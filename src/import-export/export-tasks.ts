import { unpackAnalysis, type AnalysisTask } from '../consortia/answers/question-tasks.js';
import type { PackedAnalysis } from '../consortia/answers/stored-analysis.js';
import { analysedScenario, unpackSummary, type Labels } from '../consortia/stored-format.js';
import type { Allocation } from '../model/results.js';
import { toOneProduct, type OneProductScenario, type ScenarioData } from '../scenarios/scenario-data.js';
import { analysisReport } from '../spreadsheets/export/analysis-report.js';
import type { FileFormat } from '../spreadsheets/export/file-format.js';
import {
  writeAnalysisWorkbook,
  type AnalysisOrigin,
} from '../spreadsheets/export/write-analysis-workbook.js';
import { firmStatement, writeFirmStatement } from '../spreadsheets/export/write-firm-statement.js';
import { writeScenario } from '../spreadsheets/export/write-scenario.js';

export { coalitionCsvChunk } from '../spreadsheets/export/coalition-csv.js';
export { writeTemplate } from '../spreadsheets/export/write-template.js';

export function writeScenarioFile({
  scenario,
  format,
}: {
  scenario: ScenarioData;
  format: FileFormat;
}): Uint8Array {
  return writeScenario(scenario, format);
}

interface Named {
  readonly name: string;
  readonly labels: Labels;
  readonly packed: PackedAnalysis;
}

export async function writeReport(
  task: Named & AnalysisTask & { agreed?: Allocation; origin: AnalysisOrigin },
): Promise<Uint8Array> {
  return writeAnalysisWorkbook(
    analysisReport(await analysedData(task), await unpackAnalysis(task), task.agreed),
    task.origin,
  );
}

export async function writeStatement(
  task: Named & { firm: number; allocation: Allocation; format: FileFormat },
): Promise<Uint8Array> {
  const { firm, allocation, format } = task;
  // The agreed split may have weights of its own, and so not be one of the summary's.
  const summary = { ...(await unpackSummary(task.packed)), allocations: [allocation] };
  return writeFirmStatement(
    firmStatement(await analysedData(task), summary, firm, allocation.method),
    format,
  );
}

async function analysedData({ name, labels, packed }: Named): Promise<OneProductScenario> {
  return toOneProduct(await analysedScenario(name, labels, packed));
}
