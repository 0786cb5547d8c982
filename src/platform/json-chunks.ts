import { setImmediate as nextTurn } from 'node:timers/promises';

const VALUES_PER_PIECE = 5_000;
const CHUNK_LENGTH = 128 * 1024;

/** The bytes of `JSON.stringify(value)`, in chunks, with a turn of the event loop after each. */
export async function* jsonChunks(value: unknown): AsyncGenerator<Buffer> {
  let text = '';
  for (const piece of piecesOf(value)) {
    text += piece;
    if (text.length < CHUNK_LENGTH) continue;
    yield Buffer.from(text);
    text = '';
    await nextTurn();
  }
  yield Buffer.from(text);
}

export async function toJsonChunks(value: unknown): Promise<Buffer[]> {
  const chunks: Buffer[] = [];
  for await (const chunk of jsonChunks(value)) chunks.push(chunk);
  return chunks;
}

/** Splits lists and objects until a part is small enough for JSON.stringify, which is much the quicker. */
function* piecesOf(value: unknown): Generator<string> {
  if (countValues(value) <= VALUES_PER_PIECE) {
    yield JSON.stringify(value) ?? 'null';
    return;
  }
  const isList = Array.isArray(value);
  let separator = '';
  yield isList ? '[' : '{';
  if (isList) {
    for (const item of value) {
      yield separator;
      yield* piecesOf(item);
      separator = ',';
    }
  } else {
    for (const [key, item] of Object.entries(value as object)) {
      if (item === undefined) continue;
      yield `${separator}${JSON.stringify(key)}:`;
      yield* piecesOf(item);
      separator = ',';
    }
  }
  yield isList ? ']' : '}';
}

/** Stops counting once the value is known to be too large for one piece. */
function countValues(value: unknown, most = VALUES_PER_PIECE): number {
  if (typeof value !== 'object' || value === null) return 1;
  let count = 1;
  for (const item of Array.isArray(value) ? (value as unknown[]) : Object.values(value)) {
    count += countValues(item, most - count);
    if (count > most) break;
  }
  return count;
}
