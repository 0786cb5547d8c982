import type { RequestHandler } from 'express';
import type { Services } from '../graphql/context.js';
import { shareConnections } from '../platform/database/connections.js';
import { RequestError } from '../platform/request-error.js';
import type { Settings } from '../platform/settings.js';
import { ThreadPool } from '../platform/thread-pool.js';
import { answerRequest } from './answer-request.js';
import type * as LargeBodyTasks from './large-body-tasks.js';
import { idOfRequest } from './observe.js';
import type { Api } from './open-api.js';
import { bodyLimit, LARGE_BODY_BYTES, readBody } from './read-body.js';
import { identify } from './request-identity.js';
import { sendResponse } from './send-response.js';

export type LargeBodyThread = ThreadPool<typeof LargeBodyTasks>;

export function createLargeBodyThread(settings: Settings): LargeBodyThread {
  return new ThreadPool(new URL('./large-body-tasks.js', import.meta.url), {
    most: 1,
    tasksAtOnce: shareConnections(settings).largeBodies,
  });
}

export function graphqlRoute(api: Api, thread: LargeBodyThread): RequestHandler {
  const { services, largeRequests } = api;
  const { settings } = services;
  return async (request, response) => {
    const { method, url, headers } = request;
    if (method === 'GET' && !request.query.query && headers.accept?.includes('text/html'))
      return response.redirect('playground/');
    // The key comes first, so that a stranger cannot make the server read a large body.
    const identity = await identify(services, request, idOfRequest(response));
    response.locals.keyId = identity.caller?.keyId;
    const { admit, release } = largeRequests.ticket(identity.caller?.keyId ?? null);
    try {
      const body = await readBody(request, bodyLimit(settings, identity.caller), admit);
      const given = { method, url, headers, body };
      const answer =
        body && body.bytes.length > LARGE_BODY_BYTES
          ? answerOnThread(thread, services, { identity, request: given })
          : answerRequest(api, { ...services, ...identity }, given, admit);
      await sendResponse(response, await answer, settings.LOTSHARE_MAX_TRANSFER_SECONDS);
    } finally {
      release();
    }
  };
}

function answerOnThread(
  thread: LargeBodyThread,
  { settings, database: { url, schema } }: Services,
  task: Pick<LargeBodyTasks.LargeBodyTask, 'identity' | 'request'>,
): ReturnType<typeof LargeBodyTasks.answerLargeBody> {
  const moved = [task.request.body!.bytes.buffer as ArrayBuffer];
  return thread
    .run('answerLargeBody', { ...task, settings, database: { url, schema } }, undefined, moved)
    .catch((error: NodeJS.ErrnoException) => {
      if (error.code !== 'ERR_WORKER_OUT_OF_MEMORY') throw error;
      throw new RequestError(
        'UNAVAILABLE',
        'The server ran out of memory for this request. Send less at a time.',
      );
    });
}
