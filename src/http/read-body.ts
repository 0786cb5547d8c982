import type { Transform } from 'node:stream';
import { MIMEType } from 'node:util';
import { getHeapStatistics } from 'node:v8';
import { createBrotliDecompress, createGunzip, createInflate } from 'node:zlib';
import type { Request } from 'express';
import iconv from 'iconv-lite';
import { missingKey } from '../access/authenticator.js';
import type { Caller } from '../access/caller.js';
import { RequestError } from '../platform/request-error.js';
import { describeLimit, type Limit, type Settings } from '../platform/settings.js';
import { forEachInSlices } from '../platform/slices.js';

/** A larger body makes a large request, and is parsed and answered on a thread. */
export const LARGE_BODY_BYTES = 256_000;
/** Enough for introspection and for an invitation, which are all that can be asked without a key. */
const BODY_BYTES_WITHOUT_KEY = 50_000;
/** A body is in memory as text, as parsed values and as checked values, all at once. */
const BODY_BYTES_IN_MEMORY = getHeapStatistics().heap_size_limit / 4;

const LIMIT_OF_ROLE = {
  ADMIN: 'LOTSHARE_MAX_BODY_BYTES',
  PLANNER: 'LOTSHARE_MAX_BODY_BYTES',
  VIEWER: 'LOTSHARE_MAX_VIEWER_BODY_BYTES',
  FIRM: 'LOTSHARE_MAX_FIRM_BODY_BYTES',
} satisfies Record<Caller['role'], Limit>;

const DECOMPRESSORS = new Map<string, () => Transform>([
  ['gzip', createGunzip],
  ['deflate', createInflate],
  ['br', createBrotliDecompress],
]);

/** JSON that is not parsed yet. */
export interface Body {
  readonly bytes: Uint8Array;
  readonly charset: string;
}

interface BodyLimit {
  readonly bytes: number;
  readonly refusal: () => RequestError;
}

export function bodyLimit(settings: Settings, caller: Caller | null): BodyLimit {
  const overall = 'LOTSHARE_MAX_BODY_BYTES';
  if (!caller && BODY_BYTES_WITHOUT_KEY <= settings[overall])
    return { bytes: BODY_BYTES_WITHOUT_KEY, refusal: missingKey };
  const own = caller ? LIMIT_OF_ROLE[caller.role] : overall;
  const limit = settings[own] < settings[overall] ? own : overall;
  if (BODY_BYTES_IN_MEMORY < settings[limit])
    return { bytes: BODY_BYTES_IN_MEMORY, refusal: tooLargeForMemory };
  const refusal = (): RequestError =>
    new RequestError(
      'LIMIT_EXCEEDED',
      `The body has too many bytes. ${describeLimit(settings, limit)}`,
      { limit },
      413,
    );
  return { bytes: settings[limit], refusal };
}

export function tooLargeForMemory(): RequestError {
  const message = "The request would not fit in this server's memory. Send less at a time.";
  return new RequestError('LIMIT_EXCEEDED', message, {}, 413);
}

/** Null where the request has no JSON body. Past LARGE_BODY_BYTES, reading waits for `admit`. */
export async function readBody(
  request: Request,
  limit: BodyLimit,
  admit: () => Promise<void>,
): Promise<Body | null> {
  if (Number(request.headers['content-length']) > limit.bytes) throw limit.refusal();
  if (!request.is('application/json')) return null;
  const charset = charsetOf(request);
  const chunks = await readChunks(request, limit, admit);
  const size = chunks.reduce((total, { length }) => total + length, 0);
  if (size <= LARGE_BODY_BYTES) return { bytes: Buffer.concat(chunks, size), charset };

  await admit();
  // It has its memory to itself, so that it can be moved to a thread.
  const bytes = Buffer.allocUnsafeSlow(size);
  let offset = 0;
  await forEachInSlices(chunks, (chunk) => (offset += chunk.copy(bytes, offset)));
  return { bytes, charset };
}

/** A missing body is an empty object, which Apollo refuses in its own words. */
export function parseBody(body: Body | null): unknown {
  if (!body?.bytes.length) return {};
  const { buffer, byteOffset, length } = body.bytes;
  try {
    return JSON.parse(iconv.decode(Buffer.from(buffer, byteOffset, length), body.charset)) ?? {};
  } catch {
    throw new RequestError('BAD_REQUEST', 'The body is not valid JSON.');
  }
}

function charsetOf({ headers }: Request): string {
  const type = headers['content-type'] ?? '';
  const charset = (type.includes(';') && new MIMEType(type).params.get('charset')?.toLowerCase()) || 'utf-8';
  if (charset.startsWith('utf-') && iconv.encodingExists(charset)) return charset;
  throw malformed(415);
}

function readChunks(request: Request, limit: BodyLimit, admit: () => Promise<void>): Promise<Buffer[]> {
  const encoding = request.headers['content-encoding']?.toLowerCase() ?? 'identity';
  const decompressor = DECOMPRESSORS.get(encoding)?.();
  if (!decompressor && encoding !== 'identity') throw malformed(415);
  if (request.destroyed) throw malformed(400);
  const source = decompressor ? request.pipe(decompressor) : request;
  const chunks: Buffer[] = [];
  let size = 0;

  return new Promise((resolve, reject) => {
    function fail(error: Error): void {
      source.off('data', take);
      // The rest is read and dropped, or a client that is still sending would miss the refusal.
      request.unpipe().resume();
      decompressor?.destroy();
      chunks.length = 0;
      reject(error);
    }
    function take(chunk: Buffer): void {
      const wasSmall = size <= LARGE_BODY_BYTES;
      size += chunk.length;
      if (size > limit.bytes) return fail(limit.refusal());
      chunks.push(chunk);
      if (!wasSmall || size <= LARGE_BODY_BYTES) return;
      source.pause();
      admit().then(() => source.resume(), fail);
    }
    source.on('data', take).once('end', () => resolve(chunks.splice(0)));
    for (const stream of new Set([request, source])) stream.on('error', () => fail(malformed(400)));
  });
}

export function malformed(status: number): RequestError {
  const message = 'The request is malformed, or in an encoding that is not supported.';
  return new RequestError('BAD_REQUEST', message, {}, status);
}
