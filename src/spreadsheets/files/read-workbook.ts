import { Archive } from '../workbooks/archive.js';
import { Workbook, type WorkbookSheet } from '../workbooks/grid.js';
import { isOds, readOds } from '../workbooks/read-ods.js';
import { readXlsx } from '../workbooks/read-xlsx.js';
import { WorkbookTooLarge } from '../workbooks/too-large.js';
import { FileError } from './file-error.js';

const ZIP_START = '504b0304';
const OLD_OFFICE_START = 'd0cf11e0';

const REMEDY = 'Open it in a spreadsheet program and save it as xlsx or CSV, without a password.';

/** The sheets of an xlsx, ods or xls workbook. Null where the bytes are no workbook. */
export async function readWorkbook(fileName: string, bytes: Buffer): Promise<WorkbookSheet[] | null> {
  const start = bytes.toString('hex', 0, 4);
  if (start !== ZIP_START && start !== OLD_OFFICE_START) return null;
  const workbook = new Workbook(fileName);
  // Its library is large, and few files need it.
  const xls = start === OLD_OFFICE_START ? await import('../workbooks/read-xls.js') : null;
  try {
    if (xls) xls.readXls(bytes, workbook);
    else {
      const archive = await Archive.open(bytes);
      await (isOds(archive) ? readOds : readXlsx)(archive, workbook);
    }
    return workbook.sheets();
  } catch (error) {
    if (error instanceof WorkbookTooLarge) throw new FileError(error.message, 'LIMIT_EXCEEDED');
    // An xlsx workbook with a password is stored in the same container as an xls one.
    throw new FileError(
      xls
        ? `This is a workbook with a password, a damaged old xls workbook, or another Office document. ${REMEDY}`
        : `This is not an xlsx or ods workbook, or it is damaged. ${REMEDY}`,
    );
  }
}
