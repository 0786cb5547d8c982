import type { TadaDocumentNode } from 'gql.tada';
import { print } from 'graphql';
import { accepted, Unreachable, type Fault } from './errors.js';
import { login, signOut } from './key.js';
import { createStore } from './store.js';

interface Answer<Data> {
  data?: Data;
  errors?: { message: string }[];
}

/** A proxy sends these while the server is down, and the server while its database is. */
const OUTAGE_STATUSES = [502, 503, 504];

export const isReachable = createStore(true);

/** `fetch` with the key. */
export async function send(path: string, init: RequestInit = {}, key = login.get().key): Promise<Response> {
  const response = await fetch(path, {
    ...init,
    headers: { ...init.headers, ...(key !== null && { authorization: `Bearer ${key}` }) },
  }).catch(() => null);
  init.signal?.throwIfAborted();
  const isAnswered = response !== null && !OUTAGE_STATUSES.includes(response.status);
  isReachable.set(isAnswered);
  if (!isAnswered) throw new Unreachable();
  if (response.status === 401 && key !== null && key === login.get().key) signOut({ wasRefused: true });
  return response;
}

/** Gives the data or throws the errors. Downloads report their errors in GraphQL's format too. */
export async function parseResponse<Data>(response: Response): Promise<Data> {
  const { data, errors } = (await response.json().catch(() => ({}))) as Answer<Data>;
  if (errors) throw new Error(errors.map(({ message }) => message).join(' '));
  if (!data) throw new Error(`The server's answer could not be read. Its status was ${response.status}.`);
  return data;
}

export async function request<Data, Variables>(
  document: TadaDocumentNode<Data, Variables>,
  variables: NoInfer<Variables>,
  signal?: AbortSignal,
  key = login.get().key,
): Promise<Data> {
  const body = JSON.stringify({ query: print(document), variables });
  return parseResponse(
    await send(
      '/graphql',
      { method: 'POST', headers: { 'content-type': 'application/json' }, body, signal },
      key,
    ),
  );
}

export function requestWithoutKey<Data, Variables>(
  document: TadaDocumentNode<Data, Variables>,
  variables: NoInfer<Variables>,
): Promise<Data> {
  return request(document, variables, undefined, null);
}

/** Runs a mutation whose one field is aliased `result`, and throws its userErrors. */
export async function mutate<Data extends { result: { userErrors: Fault[] } }, Variables>(
  document: TadaDocumentNode<Data, Variables>,
  variables: NoInfer<Variables>,
): Promise<Data['result']> {
  return accepted((await request(document, variables)).result);
}
