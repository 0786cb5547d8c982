import { useSearchParams } from 'wouter';
import type { AllocationMethod } from '../api/graphql.js';
import { METHODS } from '../format/wording.js';
import type { Analysis } from './consortium.js';

interface MethodChoice {
  method: AllocationMethod;
  /** The methods that the analysis has, with their names. */
  options: Record<string, string>;
  choose: (method: string) => void;
}

/** The method that `?method=` names, or else the agreed one. */
export function useMethodInAddress({ agreed, missingMethods, isExhaustive }: Analysis): MethodChoice {
  const [search, setSearch] = useSearchParams();
  const methods = (Object.keys(METHODS) as AllocationMethod[]).filter(
    (method) => !missingMethods.some((missing) => missing.method === method),
  );
  const nameOf = (method: AllocationMethod): string =>
    METHODS[method] +
    (method === 'EXTENDED_OWEN'
      ? ' (equal weights)'
      : method === 'SHAPLEY' && !isExhaustive
        ? ' (estimate)'
        : '');
  return {
    method: methods.find((method) => method === search.get('method')) ?? agreed?.method ?? methods[0],
    options: Object.fromEntries(methods.map((method) => [method, nameOf(method)])),
    choose: (method) => setSearch({ ...Object.fromEntries(search), method }, { replace: true }),
  };
}
