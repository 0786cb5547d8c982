// A scenario holds up to 500,000 rows of values, so they move in bulk, as one comma-separated text per series.
import { MEASURES, type Measure } from '../model/inputs.js';
import type { BacklogRule } from '../model/lot-sizing/situation.js';
import type { Transaction } from '../platform/database/database.js';
import { Prisma } from '../platform/database/generated/client.js';
import type { FirmSeries } from './scenario-data.js';

/** Bounds the memory of one statement. */
const FIRMS_PER_STATEMENT = 100;

export interface FirmValues extends FirmSeries {
  readonly firmId: string;
}

/** Values for some of a firm's periods. */
export interface ValueRows extends FirmValues {
  readonly periodIds: readonly string[];
}

const joined = (measure: Measure): string =>
  `string_agg(coalesce(trim_scale(v."${measure}")::text, ''), ',' ORDER BY p.number)`;
const VALUES_IN_PERIODS = Prisma.raw(`"FirmPeriod" v JOIN "Period" p ON p.id = v."periodId"`);
const SERIES = Prisma.raw(MEASURES.map((measure) => `${joined(measure)} AS "${measure}"`).join());
const COLUMNS = Prisma.raw(MEASURES.map((measure) => `"${measure}"`).join());
const AS_TEXT = Prisma.raw(MEASURES.map((measure) => `"${measure}" text`).join());
const AS_ARRAYS = Prisma.raw(
  MEASURES.map((measure) => `string_to_array(f."${measure}", ',', '')::numeric[]`).join(),
);
const OVERWRITE = Prisma.raw(MEASURES.map((measure) => `"${measure}" = excluded."${measure}"`).join());

/** In the order of `firmIds`, less any firm that is gone. */
export async function loadValues(db: Transaction, firmIds: readonly string[]): Promise<FirmValues[]> {
  const rows = await db.$queryRaw<Record<Measure | 'firmId', string>[]>`
    SELECT f.id AS "firmId", series.*
    FROM unnest(${firmIds}::uuid[]) WITH ORDINALITY AS f(id, place),
      LATERAL (SELECT ${SERIES} FROM ${VALUES_IN_PERIODS} WHERE v."firmId" = f.id) series
    WHERE series.demand IS NOT NULL ORDER BY f.place`;
  return rows.map((row) => ({
    firmId: row.firmId,
    demand: row.demand.split(','),
    setupCost: row.setupCost.split(','),
    purchaseCost: row.purchaseCost.split(','),
    holdingCost: row.holdingCost.split(','),
    backlogCost: row.backlogCost.split(',').map((value) => value || null),
  }));
}

/** Adds the rows, or overwrites those that exist. */
export async function writeValues(tx: Transaction, firms: readonly ValueRows[]): Promise<void> {
  for (let start = 0; start < firms.length; start += FIRMS_PER_STATEMENT) {
    const part = firms.slice(start, start + FIRMS_PER_STATEMENT).map((firm) => ({
      firmId: firm.firmId,
      periodIds: firm.periodIds.join(),
      ...Object.fromEntries(MEASURES.map((measure) => [measure, firm[measure].join()])),
    }));
    await tx.$executeRaw`
      INSERT INTO "FirmPeriod" ("firmId", "periodId", ${COLUMNS})
      SELECT f."firmId", cell.*
      FROM json_to_recordset(${JSON.stringify(part)}::json) AS f("firmId" uuid, "periodIds" text, ${AS_TEXT}),
        unnest(string_to_array(f."periodIds", ',')::uuid[], ${AS_ARRAYS}) cell
      ON CONFLICT ("firmId", "periodId") DO UPDATE SET ${OVERWRITE}`;
  }
}

/** Brings `valuesHash` up to date. Backlog costs are left out where the rule never reads them. */
export async function rehashFirms(
  tx: Transaction,
  firmIds: readonly string[],
  rule: BacklogRule,
): Promise<void> {
  const read = MEASURES.filter((measure) => measure !== 'backlogCost' || rule !== 'FORBIDDEN');
  await tx.$executeRaw`
    UPDATE "Firm" f SET "valuesHash" = (
      SELECT encode(sha256(convert_to(concat_ws(';', ${Prisma.raw(read.map(joined).join())}), 'UTF8')), 'hex')
      FROM ${VALUES_IN_PERIODS} WHERE v."firmId" = f.id)
    WHERE f.id = ANY(${firmIds}::uuid[])`;
}
