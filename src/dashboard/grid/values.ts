import type { UseQueryResult } from '@tanstack/react-query';
import { useEffect } from 'react';
import { graphql, type ResultOf } from '../api/graphql.js';
import { useApi } from '../api/hooks.js';
import { cellAddress, type Draft } from './draft.js';
import type { Entry } from './entries.js';
import { SERIES, type Series } from './series.js';

const ValuesQuery = graphql(`
  query Values($id: ID!) {
    scenario(id: $id) {
      id
      revision
      periods {
        id
        number
        label
      }
      firms {
        id
        name
        series {
          demand
          setupCost
          purchaseCost
          holdingCost
          backlogCost
        }
      }
    }
  }
`);
export type Values = NonNullable<ResultOf<typeof ValuesQuery>['scenario']>;

/** The values are many, so they are read again only when the scenario's revision has passed theirs. */
export function useValues({
  id,
  revision,
}: {
  id: string;
  revision: number;
}): UseQueryResult<ResultOf<typeof ValuesQuery>> {
  const query = useApi(ValuesQuery, { id }, { isFixed: true });
  const { data, refetch } = query;
  const known = data?.scenario?.revision;
  useEffect(() => {
    if (known !== undefined && known < revision) void refetch({ cancelRefetch: false });
  }, [known, revision, refetch]);
  return query;
}

export interface Edit {
  key: string;
  entry: Entry;
  firmId: string;
  period: number;
  series: Series;
  place: string;
}

/** The draft's entries, less those whose firm or period has since been removed. */
export function listEdits(draft: Draft, { firms, periods }: Values): Edit[] {
  const names = new Map(firms.map(({ id, name }) => [id, name]));
  const periodsById = new Map(periods.map((period) => [period.id, period]));
  return [...draft].flatMap(([key, entry]) => {
    const { firmId, periodId, series } = cellAddress(key);
    const period = periodsById.get(periodId);
    if (!period || !names.has(firmId)) return [];
    const place = `${names.get(firmId)}, ${period.label}, ${SERIES[series].name.toLowerCase()}`;
    return { key, entry, firmId, period: period.number, series, place };
  });
}
