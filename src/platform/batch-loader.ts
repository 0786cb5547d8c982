import DataLoader from 'dataloader';

export type Loader<Value> = (key: string) => Promise<Value>;

/**
 * Gathers the keys asked for in one turn of the event loop, by any request, into one fetch. It remembers
 * nothing, and a fetch starts after its keys were asked for, so no answer is older than its question.
 */
export function inBatches<Key, Value>(
  fetch: (keys: readonly Key[]) => Promise<Value[]>,
): (key: Key) => Promise<Value> {
  const loader = new DataLoader(fetch, {
    cache: false,
    batchScheduleFn: (dispatch) => setImmediate(dispatch),
  });
  return (key) => loader.load(key);
}

function batched<Value>(fetch: (keys: string[]) => Promise<(key: string) => Value>): Loader<Value> {
  return inBatches(async (keys: readonly string[]) => keys.map(await fetch([...new Set(keys)])));
}

export function rowLoader<Row>(
  keyOf: (row: Row) => string,
  fetch: (keys: string[]) => Promise<Row[]>,
): Loader<Row | null> {
  return batched(async (keys) => {
    const rows = new Map((await fetch(keys)).map((row) => [keyOf(row), row]));
    return (key) => rows.get(key) ?? null;
  });
}

/** Each key's rows keep the order in which they were fetched. */
export function listLoader<Row>(
  keyOf: (row: Row) => string,
  fetch: (keys: string[]) => Promise<Row[]>,
): Loader<Row[]> {
  return batched(async (keys) => {
    const lists = new Map(keys.map((key): [string, Row[]] => [key, []]));
    for (const row of await fetch(keys)) lists.get(keyOf(row))?.push(row);
    return (key) => lists.get(key) ?? [];
  });
}
