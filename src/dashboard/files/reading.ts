import { keepPreviousData, useQuery } from '@tanstack/react-query';
import { useId, useState } from 'react';
import type { Fault } from '../api/errors.js';
import { graphql, type ResultOf } from '../api/graphql.js';
import { useSettled } from '../ui/use-settled.js';
import { NO_CHOICES, type Choices } from './choices.js';

export const Preview = graphql(`
  fragment Preview on FilePreview {
    summary
    firms
    products
    periods
    totalDemand
    tables {
      fileName
      sheet
      isRead
      across
      columns {
        letter
        header
        reference
        role
        samples
      }
    }
    rows {
      firm
      product
      period
      demand
      setupCost
      purchaseCost
      holdingCost
      backlogCost
    }
  }
`);
export type Preview = ResultOf<typeof Preview>;

export interface DryRun {
  preview: Preview | null;
  warnings: string[];
  userErrors: Fault[];
}

/** The files that are chosen, and what has been said about them. */
export interface Source {
  file?: File;
  costsFile?: File;
  choices: Choices;
}

export interface Reading<Result extends DryRun = DryRun> {
  source: Source;
  change: (part: Partial<Source>) => void;
  /** The last dry run. It stays in view while the next is under way. */
  result: Result | undefined;
  /** False while `result` is for an earlier file or earlier choices. */
  isCurrent: boolean;
  error: Error | null;
  retry: () => void;
}

/** Runs `tryOut` whenever a file or a choice changes. */
export function useReading<Result extends DryRun>(
  tryOut: (source: Source & { file: File }, signal: AbortSignal) => Promise<Result>,
): Reading<Result> {
  const id = useId();
  const [state, setState] = useState<Source & { version: number }>({ choices: NO_CHOICES, version: 0 });
  const settled = useSettled(state);
  const query = useQuery({
    queryKey: ['reading', id, settled.version],
    queryFn: ({ signal }) => (settled.file ? tryOut({ ...settled, file: settled.file }, signal) : null),
    placeholderData: keepPreviousData,
    staleTime: Infinity,
    gcTime: 0,
    meta: { isFixed: true },
  });
  const change: Reading['change'] = (part) =>
    setState((now) => ({ ...now, ...part, version: now.version + 1 }));
  return {
    source: state,
    change,
    result: (state.file && query.data) ?? undefined,
    isCurrent: settled === state && !query.isFetching,
    error: query.error,
    retry: () => change({}),
  };
}
