// A backup is gzipped JSON, one value a line: a header, then each table's heading and rows, then a trailer.
// A row lists its values as PostgreSQL's own text, so no amount or time passes through a JavaScript number.
import { z } from 'zod';

export const FORMAT = 'lotshare-backup';
export const FORMAT_VERSION = 1;

/** What every format version begins with. */
export const signatureSchema = z.object({ format: z.literal(FORMAT), version: z.number() });

export const headerSchema = signatureSchema.extend({
  createdAt: z.iso.datetime(),
  /** The newest migration of the release that wrote it. */
  migration: z.string(),
});
export const headingSchema = z.object({ table: z.string(), columns: z.array(z.string()).min(1) });
export const trailerSchema = z.object({ rowCount: z.number() });

export type Header = z.infer<typeof headerSchema>;
export type Heading = z.infer<typeof headingSchema>;
export type Trailer = z.infer<typeof trailerSchema>;

/** The rows of each table. */
export type RowCounts = Record<string, number>;

export function totalRows(counts: RowCounts): number {
  return Object.values(counts).reduce((sum, count) => sum + count, 0);
}

/** Undefined where the line is not what the schema describes. */
export function parseLine<Value>(schema: z.ZodType<Value>, line: string): Value | undefined {
  try {
    return schema.parse(JSON.parse(line));
  } catch {
    return undefined;
  }
}
