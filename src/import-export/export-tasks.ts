import { unpackAnalysis, type AnalysisTask } from '../consortia/answers/question-tasks.js';
import type { PackedAnalysis } from '../consortia/answers/stored-analysis.js';
import { analysedScenario, unpackSummary, type Labels } from '../consortia/stored-format.js';
import type { PriceMethod } from '../model/methods.js';
import type { Allocation } from '../model/results.js';
import type { Order } from '../model/settlement/types.js';
import { unpackJson } from '../platform/gzip-json.js';
import type { ScenarioData } from '../scenarios/scenario-data.js';
import type { SettlementDocument } from '../settlements/document.js';
import { analysisReport } from '../spreadsheets/export/analysis-report.js';
import type {
  FileFormat,
  PaymentTable,
  ScenarioFormat,
  ScenarioLayout,
} from '../spreadsheets/export/file-format.js';
import { writePaymentCsv } from '../spreadsheets/export/payment-sheets.js';
import { reportOrders, reportSettlement } from '../spreadsheets/export/report-payments.js';
import {
  analysisStatements,
  orderLabels,
  recordStatements,
  type Statements,
  type UnpackedDocument,
} from '../spreadsheets/export/statements/statement.js';
import {
  writeAnalysisWorkbook,
  type AnalysisOrigin,
} from '../spreadsheets/export/write-analysis-workbook.js';
import { writeProofWorkbook } from '../spreadsheets/export/proof/write-proof-workbook.js';
import { writeScenario } from '../spreadsheets/export/write-scenario.js';
import { writeStatement, writeStatementsZip } from '../spreadsheets/export/statements/write-statement.js';

export { coalitionCsvChunk } from '../spreadsheets/export/coalition-csv.js';
export { writeTemplate } from '../spreadsheets/export/write-template.js';

/** A stored analysis, under its consortium's name. */
export interface NamedAnalysis {
  readonly name: string;
  readonly labels: Labels;
  readonly packed: PackedAnalysis;
  readonly origin: AnalysisOrigin;
}

export type StatementSource =
  | {
      readonly analysis: NamedAnalysis;
      readonly allocation: Allocation;
      readonly document: SettlementDocument | null;
    }
  | { readonly analysis: null; readonly document: SettlementDocument };

export function writeScenarioFile(task: {
  scenario: ScenarioData;
  format: ScenarioFormat;
  layout: ScenarioLayout;
}): Uint8Array {
  return writeScenario(task.scenario, task.format, task.layout);
}

export async function writeReport(
  task: NamedAnalysis & AnalysisTask & { agreed?: Allocation },
): Promise<Uint8Array> {
  const report = analysisReport(await scenarioOf(task), await unpackAnalysis(task), task.agreed);
  return writeAnalysisWorkbook(report, task.origin);
}

export async function writeProof(
  task: NamedAnalysis & { allocation: Allocation & { method: PriceMethod } },
): Promise<Uint8Array> {
  const analysis = await unpackAnalysis({ packed: task.packed, table: null });
  return writeProofWorkbook(await scenarioOf(task), analysis, task.allocation, task.origin);
}

export async function writeOneStatement(task: {
  source: StatementSource;
  firm: number;
  format: FileFormat;
}): Promise<Uint8Array> {
  return writeStatement((await statementsOf(task.source))(task.firm), task.format);
}

export async function writeAllStatements(task: {
  source: StatementSource;
  format: FileFormat;
}): Promise<Uint8Array> {
  return writeStatementsZip(await statementsOf(task.source), task.format);
}

export async function writePayments(task: {
  document: SettlementDocument;
  table: PaymentTable;
}): Promise<Uint8Array> {
  const { orders, settlement, labels, status, isStale } = await unpackDocument(task.document);
  const names = orderLabels({ labels });
  return writePaymentCsv(
    task.table,
    { orders: reportOrders(orders, names), settlement: reportSettlement(settlement, names) },
    { currency: labels.currency, status: status ?? (isStale ? 'STALE' : 'CURRENT') },
  );
}

function scenarioOf({ name, labels, packed }: NamedAnalysis): Promise<ScenarioData> {
  return analysedScenario(name, labels, packed);
}

async function unpackDocument(document: SettlementDocument): Promise<UnpackedDocument> {
  return { ...document, orders: await unpackJson<Order[]>(document.orders) };
}

async function statementsOf(source: StatementSource): Promise<Statements> {
  if (!source.analysis) return recordStatements(await unpackDocument(source.document));
  const { analysis, allocation, document } = source;
  return analysisStatements(
    await scenarioOf(analysis),
    await unpackSummary(analysis.packed),
    allocation,
    analysis.origin,
    document && (await unpackDocument(document)),
  );
}
