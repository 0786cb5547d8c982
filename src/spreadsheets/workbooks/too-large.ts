/** A workbook that would take too much memory or time to read. The message names the limit and the remedy. */
export class WorkbookTooLarge extends Error {
  override readonly name = 'WorkbookTooLarge';
}
