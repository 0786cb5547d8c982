import { reachesFirm } from '../access/scope.js';
import type { Session } from '../access/session.js';
import { agreementOf } from '../consortia/agreement.js';
import { agreedAllocation } from '../consortia/answers/agreed-allocation.js';
import type { Answers } from '../consortia/answers/answers.js';
import type { StoredAnalysis } from '../consortia/answers/stored-analysis.js';
import type { ConsortiumRepository } from '../consortia/repository.js';
import type { Allocation, Members } from '../model/results.js';
import type { Consortium } from '../platform/database/generated/client.js';
import { transact } from '../platform/database/transactions.js';
import { RequestError } from '../platform/request-error.js';
import { openScenario } from '../scenarios/edit-scenario.js';
import { loadScenarioData } from '../scenarios/load-scenario-data.js';
import type { FileFormat } from '../spreadsheets/export/file-format.js';
import type { FileThreads } from './file-threads.js';

export interface DownloadSession extends Session {
  readonly answers: Answers;
  readonly consortia: ConsortiumRepository;
  readonly fileThreads: FileThreads;
}

export interface Download {
  /** Without its extension. */
  readonly name: string;
  readonly format: FileFormat;
  readonly content: Iterable<Uint8Array> | AsyncIterable<Uint8Array>;
}

export async function downloadTemplate(
  { fileThreads }: DownloadSession,
  format: FileFormat,
): Promise<Download> {
  return { name: 'Lotshare template', format, content: [await fileThreads.run('writeTemplate', format)] };
}

export async function downloadScenario(
  session: DownloadSession,
  scenarioId: string,
  format: FileFormat,
): Promise<Download> {
  const scenario = await transact(session, async (transaction) =>
    loadScenarioData(await openScenario(transaction, { scenarioId, path: [] })),
  );
  return {
    name: scenario.name,
    format,
    content: [await session.fileThreads.run('writeScenarioFile', { scenario, format })],
  };
}

export async function downloadReport(session: DownloadSession, analysisId: string): Promise<Download> {
  const { analysis, consortium } = await findAnalysis(session, analysisId);
  const { labels, packed, createdAt, revision } = analysis;
  const origin = { createdAt, revision };
  const { name } = consortium;
  const table = await session.answers.table(analysis);
  const agreed = consortium.agreedMethod ? await findAgreed(session, analysis, consortium) : undefined;
  return {
    name,
    format: 'xlsx',
    content: [await session.fileThreads.run('writeReport', { name, labels, packed, table, agreed, origin })],
  };
}

export async function downloadStatement(
  session: DownloadSession,
  analysisId: string,
  firmId: string,
  format: FileFormat,
): Promise<Download> {
  const { analysis, consortium } = await findAnalysis(session, analysisId);
  const { labels, packed, memberIds } = analysis;
  const firm = reachesFirm(session.caller, firmId) ? memberIds.indexOf(firmId) : -1;
  if (firm < 0) throw new RequestError('NOT_FOUND', 'There is no such statement.');
  const allocation = await findAgreed(session, analysis, consortium);
  if (!allocation)
    throw new RequestError(
      'NOT_FOUND',
      'This analysis has no split by the agreed method. Compute the consortium again.',
    );
  const bytes = await session.fileThreads.run('writeStatement', {
    name: consortium.name,
    labels,
    packed,
    firm,
    allocation,
    format,
  });
  return { name: `${consortium.name} - ${labels.firms[firm].name}`, format, content: [bytes] };
}

/** Each slice is written only when the reader has taken the one before. */
export async function downloadCoalitions(session: DownloadSession, analysisId: string): Promise<Download> {
  const { analysis, consortium } = await findAnalysis(session, analysisId);
  const table = await session.answers.table(analysis);
  if (!table)
    throw new RequestError(
      'BAD_REQUEST',
      'This analysis did not go through every coalition, so it cannot list them.',
    );
  const allocation =
    (await findAgreed(session, analysis, consortium)) ??
    (await agreedAllocation(session.answers, analysis, null))!.allocation;
  const request = { table, allocation, names: analysis.labels.firms.map(({ name }) => name) };

  async function* slices(): AsyncGenerator<Uint8Array> {
    let after: Members | null = null;
    do {
      const slice: { bytes: Uint8Array; next: Members | null } = await session.fileThreads.run(
        'coalitionCsvChunk',
        { ...request, after },
      );
      yield slice.bytes;
      after = slice.next;
    } while (after);
  }
  return { name: `${consortium.name} - coalitions`, format: 'csv', content: slices() };
}

async function findAnalysis(
  { consortia, caller }: DownloadSession,
  id: string,
): Promise<{ analysis: StoredAnalysis; consortium: Consortium }> {
  const found = await consortia.analysis(caller, id);
  if (!found) throw new RequestError('NOT_FOUND', 'There is no such analysis.');
  return found;
}

async function findAgreed(
  { answers }: DownloadSession,
  analysis: StoredAnalysis,
  consortium: Consortium,
): Promise<Allocation | undefined> {
  return (await agreedAllocation(answers, analysis, agreementOf(consortium)))?.allocation;
}
