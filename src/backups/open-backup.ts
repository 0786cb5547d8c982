import { pipeline, type Readable } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { loadMigrations } from '../platform/database/migration-files.js';
import { BackupError, damaged, fromNewerRelease } from './backup-error.js';
import {
  FORMAT_VERSION,
  headerSchema,
  headingSchema,
  parseLine,
  signatureSchema,
  trailerSchema,
  type Header,
  type Heading,
} from './format.js';

const BATCH_CHARACTERS = 1_000_000;
const NEWLINE = 0x0a;

export interface RowBatch extends Heading {
  /** Each is a JSON list of texts and nulls. */
  rows: string[];
}

export interface Backup {
  header: Header;
  /** It ends without an error only once the whole file has proved sound. */
  batches: AsyncIterable<RowBatch>;
}

/** Reads as far as the header, and refuses what this release cannot restore. */
export async function openBackup(input: Readable): Promise<Backup> {
  const lines = linesOf(input);
  const first = await lines.next();
  const text = first.done ? '' : first.value;

  const signature = parseLine(signatureSchema, text);
  if (!signature) throw notABackup();
  if (signature.version > FORMAT_VERSION) throw fromNewerRelease();
  const header = parseLine(headerSchema, text);
  if (!header) throw damaged();
  if (!(await loadMigrations()).some(({ name }) => name === header.migration)) throw fromNewerRelease();
  return { header, batches: batchesOf(lines) };
}

function notABackup(): BackupError {
  return new BackupError('The file is not a Lotshare backup.');
}

async function* batchesOf(lines: AsyncIterable<string>): AsyncGenerator<RowBatch> {
  let heading: Heading | undefined;
  let rows: string[] = [];
  let characters = 0;
  let rowCount = 0;
  let isComplete = false;

  for await (const line of lines) {
    const isRow = line.startsWith('[');
    if (isComplete || (isRow && !heading)) throw damaged();
    if (isRow) {
      rows.push(line);
      characters += line.length;
      rowCount++;
      if (characters < BATCH_CHARACTERS) continue;
    }
    if (heading && rows.length > 0) yield { ...heading, rows };
    rows = [];
    characters = 0;
    if (isRow) continue;

    heading = parseLine(headingSchema, line);
    isComplete = !heading && parseLine(trailerSchema, line)?.rowCount === rowCount;
    if (!heading && !isComplete) throw damaged();
  }
  if (!isComplete) throw damaged();
}

/** Node's readline would also break a line at the Unicode separators that a name may hold. */
async function* linesOf(input: Readable): AsyncGenerator<string, void> {
  // A failure of either stream reaches the loop below.
  const unzipped: AsyncIterable<Buffer> = pipeline(input, createGunzip(), () => undefined);
  let pieces: Buffer[] = [];
  try {
    for await (let chunk of unzipped) {
      for (let end; (end = chunk.indexOf(NEWLINE)) >= 0; chunk = chunk.subarray(end + 1)) {
        yield Buffer.concat([...pieces, chunk.subarray(0, end)]).toString();
        pieces = [];
      }
      pieces.push(chunk);
    }
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    if (!code?.startsWith('Z_')) throw error;
    throw message === 'incorrect header check' ? notABackup() : damaged();
  }
}
