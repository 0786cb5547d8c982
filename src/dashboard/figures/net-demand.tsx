import { keepPreviousData, useQuery } from '@tanstack/react-query';
import type { ReactElement } from 'react';
import { graphql } from '../api/graphql.js';
import { request } from '../api/request.js';
import { plainNumber } from '../format/numbers.js';
import { Grid } from '../grid/grid.js';
import { Loaded } from '../ui/loaded.js';
import { Terms } from '../ui/terms.js';
import type { Editor } from './editor.js';

const NetDemandQuery = graphql(`
  query NetDemand($id: ID!, $product: String!) {
    scenario(id: $id) {
      firms {
        id
        products(product: $product) {
          netDemand
          ownStock
        }
      }
    }
  }
`);

const ROWS = [
  {
    field: 'netDemand',
    label: 'Net demand',
    meaning: 'What is left to buy, once stock and open orders are used and the safety stock is kept.',
  },
  {
    field: 'ownStock',
    label: 'Own stock',
    meaning: 'What the firm still holds of its own at the end of the period.',
  },
] as const;

/** Worked out from the saved figures. It has a row for each firm, or with `firmId` that firm's stock as well. */
export function NetDemand({
  editor: { values, product },
  firmId,
}: {
  editor: Editor;
  firmId?: string;
}): ReactElement {
  const { scenarioId: id, revision } = values;
  const query = useQuery({
    queryKey: ['netDemand', id, product.id, revision],
    async queryFn({ signal }) {
      const firms =
        (await request(NetDemandQuery, { id, product: product.id }, signal)).scenario?.firms ?? [];
      return new Map(firms.map((firm) => [firm.id, firm.products?.at(0)]));
    },
    placeholderData: keepPreviousData,
    staleTime: Infinity,
    meta: { isFixed: true },
  });
  const shown = firmId ? ROWS : ROWS.slice(0, 1);
  const rows = firmId
    ? ROWS.map(({ field, label }) => ({ heading: label, id: firmId, field }))
    : [...values.firms.values()].map((firm) => ({ heading: firm.name, id: firm.id, field: ROWS[0].field }));

  return (
    <div className="stack" aria-busy={query.isPlaceholderData}>
      <Terms terms={shown.map(({ label, meaning }) => [label, meaning])} />
      <Loaded query={query}>
        {(byFirm) => (
          <Grid
            label="Net demand"
            corner={firmId ? 'As saved' : 'Firm, as saved'}
            rowHeadings={rows.map(({ heading }) => heading)}
            columnHeadings={[...values.periods.values()].map(({ label }) => label)}
            cellAt={({ row, column }) => {
              const value = byFirm.get(rows[row].id)?.[rows[row].field][column];
              return { text: value ? plainNumber(value) : '' };
            }}
          />
        )}
      </Loaded>
    </div>
  );
}
