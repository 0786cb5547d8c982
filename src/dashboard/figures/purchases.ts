import { useQuery, keepPreviousData, type UseQueryResult } from '@tanstack/react-query';
import { graphql } from '../api/graphql.js';
import { request } from '../api/request.js';

const Purchases = graphql(`
  query Purchases($id: ID!) {
    scenario(id: $id) {
      firms {
        id
        products {
          product {
            id
          }
        }
      }
    }
  }
`);

/** The ids of the products that each firm buys, by the firm's id. Loaded once for each revision. */
export function usePurchases({
  id,
  revision,
}: {
  id: string;
  revision: number;
}): UseQueryResult<Map<string, string[]>> {
  return useQuery({
    queryKey: ['purchases', id, revision],
    async queryFn({ signal }) {
      const firms = (await request(Purchases, { id }, signal)).scenario?.firms ?? [];
      return new Map(firms.map((firm) => [firm.id, (firm.products ?? []).map(({ product }) => product.id)]));
    },
    placeholderData: keepPreviousData,
    staleTime: Infinity,
    gcTime: 0,
    meta: { isFixed: true },
  });
}
