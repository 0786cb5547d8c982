import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import type { Response } from 'express';

export interface PlainResponse {
  readonly status: number;
  readonly headers: readonly [string, string][];
  readonly body: string | AsyncIterable<Uint8Array> | Uint8Array[];
}

/** Chunks are sent as the client takes them. It resolves when all are sent, the client is gone, or time is up. */
export async function sendResponse(
  response: Response,
  { status, headers, body }: PlainResponse,
  seconds?: number,
): Promise<void> {
  response.status(status);
  for (const [name, value] of headers) response.setHeader(name, value);
  if (typeof body === 'string') return void response.send(body);
  const signal = seconds ? AbortSignal.timeout(seconds * 1_000) : undefined;
  // A failure closes the connection, so the client cannot take a part for the whole.
  await pipeline(Readable.from(body, { objectMode: false }), response, { signal }).catch(() =>
    response.destroy(),
  );
}
