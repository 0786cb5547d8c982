import { reject, type FieldPath, type UserError } from '../platform/user-error.js';
import { MAX_FILE_BYTES, type FileFault, type InputFile } from '../spreadsheets/import-options.js';
import type { Preview } from '../spreadsheets/import/preview.js';

const MAX_FILE_NAME_LENGTH = 255;
const NOT_BASE64 = /[^\w+/=\s-]/;

export interface Upload {
  readonly fileName: string;
  readonly contentBase64: string;
}

/** A file's faults are given, not thrown, since its preview and warnings help to mend them. */
export interface FileOutcome {
  readonly warnings: string[];
  readonly preview: Preview;
  readonly userErrors: readonly UserError[];
}

export function decodeUpload({ fileName, contentBase64 }: Upload, path: FieldPath): InputFile {
  const contentPath = [...path, 'contentBase64'];
  if (fileName.length > MAX_FILE_NAME_LENGTH) {
    reject([...path, 'fileName'], 'INVALID', `A file name has at most ${MAX_FILE_NAME_LENGTH} characters.`);
  }
  // Node would skip what is not base64, and so read other bytes than were meant.
  if (NOT_BASE64.test(contentBase64))
    reject(contentPath, 'INVALID', "This is not base64. Encode the file's bytes, with no data: prefix.");
  const bytes = Buffer.from(contentBase64, 'base64');
  if (bytes.length > MAX_FILE_BYTES) {
    reject(
      contentPath,
      'LIMIT_EXCEEDED',
      `A file has at most ${MAX_FILE_BYTES / 2 ** 20} MB. Remove what is not needed, or save it as xlsx.`,
    );
  }
  return { name: fileName, bytes: new Uint8Array(bytes) };
}

export function faultsOf(faults: readonly FileFault[], mainFileName: string): UserError[] {
  return faults.map(({ code, message, ...place }) => ({
    field: ['input', ...(place.fileName === mainFileName ? [] : ['costsFile']), 'contentBase64'],
    code,
    message,
    place,
  }));
}
