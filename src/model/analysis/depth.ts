import { MAX_TABLE_PLAYERS } from '../game/cost-table.js';

export const ANALYSIS_DEPTHS = ['AUTO', 'EXHAUSTIVE', 'FAST'] as const;
export type AnalysisDepth = (typeof ANALYSIS_DEPTHS)[number];

/** The most firms for which each depth goes through every coalition. */
export const MOST_FIRMS_ENUMERATED: Readonly<Record<AnalysisDepth, number>> = {
  AUTO: 20,
  EXHAUSTIVE: MAX_TABLE_PLAYERS,
  FAST: 0,
};

export function isExhaustiveAt(depth: AnalysisDepth, firmCount: number): boolean {
  return firmCount <= MOST_FIRMS_ENUMERATED[depth];
}
