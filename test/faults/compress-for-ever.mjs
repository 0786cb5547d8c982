// Ends a thread in the middle of compressing, as cancelling a computation can.
import { createHook } from 'node:async_hooks';
import { setTimeout as sleep } from 'node:timers/promises';
import { isMainThread } from 'node:worker_threads';
import { packJson, unpackJson } from '../../dist/src/platform/gzip-json.js';
import { ThreadPool } from '../../dist/src/platform/thread-pool.js';

export async function compress(isReady) {
  // Node aborts if a thread ends between creating a zlib handle and setting it up. Any use of zlib waits just there.
  createHook({
    init(_, type) {
      while (type === 'ZLIB') Atomics.store(isReady, 0, 1);
    },
  }).enable();
  for (;;) {
    await unpackJson(await packJson([1, 2, 3]));
    Atomics.store(isReady, 0, 1);
  }
}

if (isMainThread) {
  const threads = new ThreadPool(new URL(import.meta.url), { most: 1 });
  for (let round = 0; round < 3; round++) {
    const [isReady, cancel] = [new Int32Array(new SharedArrayBuffer(4)), new globalThis.AbortController()];
    const work = threads.run('compress', isReady, cancel.signal);
    while (Atomics.load(isReady, 0) === 0) await Promise.race([work, sleep(5)]);
    cancel.abort();
    await work.catch((error) => console.log(error.name));
  }
  await threads.close();
}
