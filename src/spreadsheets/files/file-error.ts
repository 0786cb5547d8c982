import type { FileFault } from '../import-options.js';

/** A fault that ends the reading of a file. Its message leaves out the file's name. */
export class FileError extends Error {
  override readonly name = 'FileError';

  constructor(
    message: string,
    readonly code: FileFault['code'] = 'INVALID',
    readonly row?: number,
  ) {
    super(message);
  }
}
