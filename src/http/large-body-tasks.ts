// Runs on a thread of its own. Parsing a large body, coercing its variables and validating them are each one long
// call that cannot be sliced, so the whole request is answered here, by a second copy of the API.
import { getHeapStatistics } from 'node:v8';
import { Authenticator } from '../access/authenticator.js';
import type { Identity } from '../graphql/context.js';
import { toRefusal } from '../graphql/errors.js';
import { shareConnections } from '../platform/database/connections.js';
import { connectDatabase } from '../platform/database/database.js';
import { createLogger } from '../platform/logger.js';
import { Notifications } from '../platform/database/notifications.js';
import { Semaphore } from '../platform/semaphore.js';
import type { Settings } from '../platform/settings.js';
import { giveWayToEventLoop } from '../platform/thread-priority.js';
import { answerRequest, type GraphqlRequest } from './answer-request.js';
import { openApi, type Api } from './open-api.js';
import { tooLargeForMemory } from './read-body.js';
import { refusalResponse } from './refusals.js';
import type { PlainResponse } from './send-response.js';

/** Bytes of heap at the peak of a request: for each byte of its body, each value, and each list or object. */
const HEAP_FOR = { byte: 3, value: 64, container: 200 };
const HEAP_BYTES = getHeapStatistics().heap_size_limit;
const [COMMA, BRACKET, BRACE] = Buffer.from(',[{');

export interface LargeBodyTask {
  readonly settings: Settings;
  readonly database: { readonly url: string; readonly schema: string };
  /** The main thread has authenticated and admitted the request. */
  readonly identity: Identity;
  readonly request: GraphqlRequest;
}

giveWayToEventLoop();
const heap = new Semaphore(HEAP_BYTES);
let opening: Promise<Api> | undefined;

export async function answerLargeBody(task: LargeBodyTask): Promise<PlainResponse> {
  const api = await (opening ??= open(task));
  const requester = { ...api.services, ...task.identity };
  // Running out of heap inside JSON.parse would end the whole process, not only this thread.
  const heapBytes = estimateHeap(task.request.body?.bytes ?? new Uint8Array());
  if (heapBytes > HEAP_BYTES) return refusalResponse(tooLargeForMemory());
  const release = await heap.acquire(heapBytes, new AbortController().signal);
  try {
    const response = await answerRequest(api, requester, task.request, () => Promise.resolve());
    if (typeof response.body === 'string') return response;
    const body: Uint8Array[] = [];
    for await (const chunk of response.body) body.push(chunk);
    return { ...response, body };
  } catch (error) {
    // An error would lose its class on the way back.
    return refusalResponse(toRefusal(error, requester));
  } finally {
    release?.();
  }
}

function open({ settings, database: { url, schema } }: LargeBodyTask): Promise<Api> {
  const logger = createLogger(settings);
  const database = connectDatabase(url, { schema, size: shareConnections(settings).largeBodies });
  return openApi({
    // The main thread's cache is the one that repeated questions reach.
    settings: { ...settings, LOTSHARE_CACHE_BYTES: Math.ceil(settings.LOTSHARE_CACHE_BYTES / 10) },
    logger,
    database,
    // It never listens: only subscriptions need that, and they come over a WebSocket.
    notifications: new Notifications(database, logger),
    authenticator: new Authenticator(database, settings),
  });
}

function estimateHeap(json: Uint8Array): number {
  let total = json.length * HEAP_FOR.byte;
  for (let index = 0; index < json.length; index++) {
    const byte = json[index];
    if (byte === COMMA) total += HEAP_FOR.value;
    else if (byte === BRACKET || byte === BRACE) total += HEAP_FOR.container;
  }
  return total;
}
