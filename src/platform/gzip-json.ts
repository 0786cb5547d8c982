import { promisify } from 'node:util';
import { gunzip, gzip } from 'node:zlib';

export async function packJson(value: unknown): Promise<Uint8Array<ArrayBuffer>> {
  return new Uint8Array(await promisify(gzip)(JSON.stringify(value), { level: 1 }));
}

export async function unpackJson<Value>(bytes: Uint8Array): Promise<Value> {
  return JSON.parse((await promisify(gunzip)(bytes)).toString()) as Value;
}
