// Ends threads in the middle of compressing, as cancelling a computation can.
import { Buffer } from 'node:buffer';
import { setTimeout as sleep } from 'node:timers/promises';
import { isMainThread } from 'node:worker_threads';
import { gzipSync } from 'fflate';
import { packJson, unpackJson } from '../../dist/src/platform/gzip-json.js';
import { ThreadPool } from '../../dist/src/platform/thread-pool.js';

/** It waits for no result, so that all its time goes into setting up, which is when zlib must not be ended. */
export function compress(rounds) {
  const packed = gzipSync(Buffer.from('[]'));
  for (;;) {
    void packJson([]);
    void unpackJson(packed);
    Atomics.add(rounds, 0, 1);
  }
}

if (isMainThread) {
  const threads = new ThreadPool(new URL(import.meta.url), { most: 1 });
  let ended = 0;
  while (ended < Number(process.argv[2])) {
    const [rounds, cancel] = [new Int32Array(new SharedArrayBuffer(4)), new globalThis.AbortController()];
    const work = threads.run('compress', rounds, cancel.signal);
    while (Atomics.load(rounds, 0) === 0) await Promise.race([work, sleep(5)]);
    cancel.abort();
    await work.catch(() => ended++);
  }
  await threads.close();
  console.log(`${ended} threads ended`);
}
