import type { Settings } from '../platform/settings.js';
import { ThreadPool } from '../platform/thread-pool.js';
import type * as FileTasks from './file-tasks.js';

export type FileThreads = ThreadPool<typeof FileTasks>;

export function createFileThreads(settings: Settings): FileThreads {
  return new ThreadPool(new URL('./file-tasks.js', import.meta.url), { most: settings.LOTSHARE_THREADS });
}
