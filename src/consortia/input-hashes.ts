import { isExhaustiveAt, type AnalysisDepth } from '../model/analysis/depth.js';
import type { Firm, Scenario } from '../platform/database/generated/client.js';
import { hashOf } from '../platform/ids.js';

/** Raise it when the same inputs would give other numbers, so that no stored solution is reused for them. */
const MODEL_VERSION = 1;

/** All that a consortium's numbers depend on. */
export interface InputHashes {
  readonly isExhaustive: boolean;
  /** Addresses the numbers alone, so clones and renamed firms share them. */
  readonly solutionId: string;
  /** Adds whose numbers they are, and how they are rounded. */
  readonly inputHash: string;
}

/** The members are in firm order. */
export function inputHashesOf(
  scenario: Scenario,
  depth: AnalysisDepth,
  members: readonly Pick<Firm, 'id' | 'valuesHash'>[],
): InputHashes {
  const isExhaustive = isExhaustiveAt(depth, members.length);
  const solutionId = hashOf(
    MODEL_VERSION,
    scenario.backlogRule,
    isExhaustive,
    members.map((firm) => firm.valuesHash),
  );
  return {
    isExhaustive,
    solutionId,
    inputHash: hashOf(
      solutionId,
      scenario.currency,
      members.map((firm) => firm.id),
    ),
  };
}
