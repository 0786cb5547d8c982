import type { Notifications } from '../platform/database/notifications.js';
import { RequestError } from '../platform/request-error.js';
import type { ComputationRow } from './repository.js';

/** An expiry sends no notification, so a quiet stream looks at its key this often. */
const RECHECK_MS = 15_000;

export interface Watch {
  readonly consortiumId: string;
  /** Whether to begin with the newest computation as it stands. */
  readonly includeCurrent: boolean;
  /** Throws a RequestError once the watcher's key is no longer good. False where the consortium is gone. */
  check(): Promise<boolean>;
  /** The computation's present state: the newest one's where the id is null. */
  read(computationId: string | null): Promise<ComputationRow | null>;
}

/** Yields a consortium's computations as they change. A slow reader skips to each one's present state. */
export function watchComputations(
  notifications: Notifications,
  watch: Watch,
): AsyncIterableIterator<ComputationRow> {
  const changed = new Set<string | null>(watch.includeCurrent ? [null] : []);
  let wake = (): void => undefined;
  let isWoken = watch.includeCurrent;
  let isClosed = false;

  const rouse = (): void => {
    isWoken = true;
    wake();
  };
  const onChange = (consortiumId: string, computationId: string | null): void => {
    if (consortiumId !== watch.consortiumId) return;
    changed.add(computationId);
    rouse();
  };
  const onReconnect = (): void => onChange(watch.consortiumId, null);
  notifications.on('computationChanged', onChange).on('reconnected', onReconnect).on('accessChanged', rouse);
  const timer = setInterval(rouse, RECHECK_MS);
  const close = (): void => {
    isClosed = true;
    notifications
      .off('computationChanged', onChange)
      .off('reconnected', onReconnect)
      .off('accessChanged', rouse);
    clearInterval(timer);
    rouse();
  };

  async function readNext(): Promise<ComputationRow | null> {
    const [id] = changed;
    changed.delete(id);
    try {
      if (!(await watch.check())) close();
      isWoken ||= changed.size > 0;
      return isClosed || id === undefined ? null : await watch.read(id);
    } catch (error) {
      if (error instanceof RequestError) throw error;
      // The stream outlives an outage of the database, and catches up when it is next woken.
      if (id !== undefined) changed.add(id);
      return null;
    }
  }

  async function* updates(): AsyncGenerator<ComputationRow, void> {
    let lastSent = '';
    try {
      while (!isClosed) {
        if (!isWoken) await new Promise<void>((resolve) => (wake = resolve));
        isWoken = false;
        const update = isClosed ? null : await readNext();
        const state = `${update?.id} ${update?.status} ${update?.progress}`;
        if (!update || state === lastSent) continue;
        lastSent = state;
        yield update;
      }
    } finally {
      close();
    }
  }

  const stream = updates();
  // A generator's own `return` would wait for the next update, and would skip `finally` before the first.
  const finish = stream.return.bind(stream);
  return Object.assign(stream, { return: () => (close(), finish()) });
}
