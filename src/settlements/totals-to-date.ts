import type { Session } from '../access/session.js';

export interface TotalToDate {
  readonly firmId: string;
  /** As in its newest closing. */
  readonly name: string;
  readonly currency: string | null;
  readonly closingCount: number;
  readonly share: string;
  readonly outlay: string;
  readonly balance: string;
}

/** Each firm's accounts added up over the closings that stand, past members too. Currencies are never added together. */
export function totalsToDate({ database }: Session, consortiumId: string): Promise<TotalToDate[]> {
  return database.prisma.$queryRaw<TotalToDate[]>`
    WITH standing AS MATERIALIZED (
      SELECT sequence, record #>> '{labels,currency}' AS currency,
        record #> '{labels,firms}' AS firms, record #> '{settlement,accounts}' AS accounts
      FROM "Closing" WHERE "consortiumId" = ${consortiumId}::uuid AND "undoneAt" IS NULL)
    SELECT firm ->> 'id' AS "firmId", (array_agg(firm ->> 'name' ORDER BY sequence DESC))[1] AS name, currency,
      count(*)::int AS "closingCount",
      trim_scale(sum((account ->> 'share')::numeric))::text AS share,
      trim_scale(sum((account ->> 'outlay')::numeric))::text AS outlay,
      trim_scale(sum((account ->> 'balance')::numeric))::text AS balance
    FROM standing, ROWS FROM (jsonb_array_elements(firms), jsonb_array_elements(accounts))
      WITH ORDINALITY AS entry(firm, account, place)
    GROUP BY 1, currency
    ORDER BY min(ARRAY[sequence, place])`;
}
