import { useEffect, useState } from 'react';
import type { Entry } from './entries.js';

const UNDO_STEPS = 50;

/** Unsaved entries, by a key for each cell. */
export type Draft = ReadonlyMap<string, Entry>;

const itemOf = (scenarioId: string): string => `lotshare.draft.v2.${scenarioId}`;

export function hasDraft(scenarioId: string): boolean {
  return sessionStorage.getItem(itemOf(scenarioId)) !== null;
}

export interface DraftState {
  draft: Draft;
  change: (next: (draft: Draft) => Draft) => void;
  /** Undefined where there is nothing to undo. */
  undo: (() => void) | undefined;
  redo: (() => void) | undefined;
  /** Forgets the entries that were saved. Those made meanwhile stay. */
  settle: (saved: Draft) => void;
}

/** A draft outlasts a visit to another view and a reload, for as long as the browser's tab is open. */
export function useDraft(scenarioId: string): DraftState {
  const item = itemOf(scenarioId);
  const [{ steps, at }, setHistory] = useState<{ steps: Draft[]; at: number }>(() => ({
    steps: [new Map(JSON.parse(sessionStorage.getItem(item) ?? '[]') as [string, Entry][])],
    at: 0,
  }));
  const draft = steps[at];
  const stepTo = (index: number): (() => void) | undefined =>
    steps[index] && (() => setHistory({ steps, at: index }));

  useEffect(() => {
    sessionStorage.removeItem(item);
    if (draft.size === 0) return;
    try {
      sessionStorage.setItem(item, JSON.stringify([...draft]));
    } catch {
      // Too large for the browser's store: it lasts while the grid is open.
    }
    const warn = (event: Event): void => event.preventDefault();
    addEventListener('beforeunload', warn);
    return () => removeEventListener('beforeunload', warn);
  }, [item, draft]);

  return {
    draft,
    change: (next) =>
      setHistory((now) => {
        const kept = now.steps.slice(0, now.at + 1).slice(-UNDO_STEPS);
        return { steps: [...kept, next(now.steps[now.at])], at: kept.length };
      }),
    undo: stepTo(at - 1),
    redo: stepTo(at + 1),
    settle(saved) {
      sessionStorage.removeItem(item);
      setHistory((now) => ({
        steps: [new Map([...now.steps[now.at]].filter(([key, entry]) => saved.get(key) !== entry))],
        at: 0,
      }));
    },
  };
}
