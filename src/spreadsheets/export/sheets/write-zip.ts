import { constants, deflateRawSync } from 'node:zlib';
import { Zip, ZipPassThrough } from 'fflate';

const DEFLATE = 8;
const BATCH_CHARACTERS = 2 ** 20;

/** Text comes in pieces, so that a large file is never held uncompressed. */
export type ZipEntry = readonly [path: string, content: Uint8Array | Iterable<string>];

/** Compresses with Node's zlib, which is several times as fast as fflate's own. */
class NativeDeflate extends ZipPassThrough {
  override compression = DEFLATE;

  protected override process(chunk: Uint8Array, isLast: boolean): void {
    // Blocks that end on a flush join into one valid stream.
    const finishFlush = isLast ? constants.Z_FINISH : constants.Z_SYNC_FLUSH;
    this.ondata(null, deflateRawSync(chunk, { level: 3, finishFlush }), isLast);
  }
}

/** Each entry is asked for only when the one before is written. */
export function writeZip(entries: Iterable<ZipEntry>): Uint8Array {
  const chunks: Uint8Array[] = [];
  const zip = new Zip((error, chunk) => {
    if (error) throw error;
    chunks.push(chunk);
  });
  for (const [path, content] of entries) {
    const file = new NativeDeflate(path);
    zip.add(file);
    if (ArrayBuffer.isView(content)) {
      file.push(content, true);
      continue;
    }
    let batch = '';
    for (const piece of content) {
      if ((batch += piece).length < BATCH_CHARACTERS) continue;
      file.push(Buffer.from(batch));
      batch = '';
    }
    file.push(Buffer.from(batch), true);
  }
  zip.end();
  return Buffer.concat(chunks);
}
