import { Piscina } from 'piscina';

type TaskInput<Task> = Task extends (input: infer Input) => unknown ? Input : never;
type TaskOutput<Task> = Task extends (input: never) => infer Output ? Awaited<Output> : never;

const IDLE_MS = 5 * 60_000;

/** Runs the functions that a module exports on other threads. `Tasks` is that module's type. */
export class ThreadPool<Tasks> {
  private readonly pool: Piscina;

  /**
   * `warm` threads load the module at once and stay; the others come on demand and go when idle. A module that
   * waits for sockets names its `tasksAtOnce`, and its threads then keep their event loop running between tasks.
   */
  constructor(module: URL, threads: { most: number; warm?: number; tasksAtOnce?: number }) {
    this.pool = new Piscina({
      filename: module.href,
      minThreads: threads.warm ?? 0,
      maxThreads: threads.most,
      idleTimeout: IDLE_MS,
      ...(threads.tasksAtOnce && { concurrentTasksPerWorker: threads.tasksAtOnce, atomics: 'disabled' }),
    });
    // A thread that dies fails its own task; the pool replaces it.
    this.pool.on('error', () => undefined);
  }

  /** Aborting ends the thread, so the work stops at once, wherever it is. The caller loses the `moved` buffers. */
  run<Name extends keyof Tasks & string>(
    name: Name,
    input: TaskInput<Tasks[Name]>,
    signal?: AbortSignal,
    moved?: ArrayBuffer[],
  ): Promise<TaskOutput<Tasks[Name]>> {
    return this.pool.run(input, { name, signal, transferList: moved }) as Promise<TaskOutput<Tasks[Name]>>;
  }

  close(): Promise<void> {
    return this.pool.destroy();
  }
}

/** Bytes in shared memory reach a thread without being copied again. */
export function shareBytes(bytes: Uint8Array): Uint8Array {
  const shared = new Uint8Array(new SharedArrayBuffer(bytes.length));
  shared.set(bytes);
  return shared;
}
