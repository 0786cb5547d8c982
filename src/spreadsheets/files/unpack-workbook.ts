import yauzl from 'yauzl';
import { count } from '../findings.js';
import { MAX_UNPACKED_BYTES } from '../import-options.js';
import { FileError } from './file-error.js';

const MAX_PARTS = 5_000;
const NEEDED_PART = /^xl\/(?!drawings|charts\/|pivot|externalLinks|theme|calcChain).*\.(?:xml|rels)$/;

/**
 * A workbook's XML parts by path. The declared sizes are added up before anything is inflated, and yauzl stops a
 * part that outgrows its declared size, so a zip bomb costs no more than an honest file.
 */
export async function unpackWorkbook(bytes: Buffer): Promise<Map<string, Buffer>> {
  const zip = await yauzl.fromBufferPromise(bytes, { lazyEntries: true, validateEntrySizes: true });
  if (zip.entryCount > MAX_PARTS) {
    throw new FileError(
      `The workbook has over ${count(MAX_PARTS)} parts. Copy the data to a new one.`,
      'LIMIT_EXCEEDED',
    );
  }
  const entries: yauzl.Entry[] = [];
  for await (const entry of zip.eachEntry()) entries.push(entry);
  if (entries.reduce((sum, entry) => sum + entry.uncompressedSize, 0) > MAX_UNPACKED_BYTES) {
    throw new FileError(
      `The workbook unpacks to over ${MAX_UNPACKED_BYTES / 2 ** 20} MB. Remove the sheets that are not needed, or save the data as CSV.`,
      'LIMIT_EXCEEDED',
    );
  }

  const parts = new Map<string, Buffer>();
  for (const entry of entries.filter(({ fileName }) => NEEDED_PART.test(fileName))) {
    const stream = await zip.openReadStreamPromise(entry);
    const chunks: Buffer[] = [];
    await new Promise((resolve, reject) => {
      stream.on('data', (chunk: Buffer) => chunks.push(chunk));
      stream.on('end', resolve).on('error', reject);
    });
    parts.set(entry.fileName, Buffer.concat(chunks));
  }
  return parts;
}
