import { LRUCache } from 'lru-cache';

/** Gives the remembered value for a key, or makes it. Callers who ask meanwhile share the one making. */
export type Memory<Value> = (key: string, make: () => Promise<Value>) => Promise<Value>;

export function memory<Value extends object>(
  mostBytes: number,
  sizeOf: (value: Value) => number,
): Memory<Value> {
  const made = new LRUCache<string, Value>({ maxSize: mostBytes, sizeCalculation: sizeOf });
  const making = new Map<string, Promise<Value>>();
  return async (key, make) => {
    const known = made.get(key) ?? making.get(key);
    if (known) return known;
    const promise = make();
    making.set(key, promise);
    try {
      made.set(key, await promise);
      return await promise;
    } finally {
      making.delete(key);
    }
  };
}
