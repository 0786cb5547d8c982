import type pg from 'pg';

/** Runs the work in one transaction that no server-side timeout ends. The signal rolls it back. */
export async function inLongTransaction<Result>(
  pool: pg.Pool,
  mode: 'READ WRITE' | 'ISOLATION LEVEL REPEATABLE READ READ ONLY',
  work: (client: pg.ClientBase) => Promise<Result>,
  signal?: AbortSignal,
): Promise<Result> {
  const client = await pool.connect();
  let isOpen = true;
  // Closing the connection rolls back, even while a statement waits for a lock.
  const close = (): void => {
    if (isOpen) client.release(true);
    isOpen = false;
  };
  signal?.addEventListener('abort', close);
  try {
    signal?.throwIfAborted();
    await client.query(`BEGIN ${mode};
      SET LOCAL statement_timeout = 0;
      SET LOCAL idle_in_transaction_session_timeout = 0;
      SET LOCAL extra_float_digits = 3`);
    const result = await work(client);
    signal?.removeEventListener('abort', close);
    await client.query('COMMIT');
    return result;
  } finally {
    signal?.removeEventListener('abort', close);
    close();
  }
}
