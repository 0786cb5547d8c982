// Node's zlib works off the event loop, but it aborts the whole process if its thread is ended while it sets up
// ("close before init"). Cancelling ends a thread, so threads use fflate, which is plain JavaScript.
import { promisify } from 'node:util';
import { isMainThread } from 'node:worker_threads';
import { gunzip, gzip } from 'node:zlib';
import { gunzipSync, gzipSync } from 'fflate';

const QUICK = { level: 1, mtime: 0 } as const;

export async function packJson(value: unknown): Promise<Uint8Array<ArrayBuffer>> {
  const bytes = Buffer.from(JSON.stringify(value));
  return new Uint8Array(isMainThread ? await promisify(gzip)(bytes, QUICK) : gzipSync(bytes, QUICK));
}

export async function unpackJson<Value>(bytes: Uint8Array): Promise<Value> {
  const text = isMainThread ? await promisify(gunzip)(bytes) : gunzipSync(bytes);
  return JSON.parse(Buffer.from(text.buffer, text.byteOffset, text.length).toString()) as Value;
}
