import { readFile } from 'node:fs/promises';
import { join } from 'node:path';

export const DEFAULT_URL = 'http://127.0.0.1:4000';

export const SERVER_HELP = `
The server is the one at --url, else LOTSHARE_URL, else ${DEFAULT_URL}.
The key is LOTSHARE_KEY, else LOTSHARE_ADMIN_KEY. For a server on this machine,
it can also be the file admin-key in LOTSHARE_DATA_DIR (default: ./.lotshare).`;

export interface ServerAccess {
  /** Ends in a slash. */
  readonly url: URL;
  readonly key: string;
}

export async function findServer(
  givenUrl: string | undefined,
  environment: NodeJS.ProcessEnv = process.env,
): Promise<ServerAccess> {
  const url = readUrl(givenUrl ?? (environment.LOTSHARE_URL || DEFAULT_URL));
  const key = (
    environment.LOTSHARE_KEY ||
    environment.LOTSHARE_ADMIN_KEY ||
    (await localKey(url, environment))
  ).trim();
  // The error of fetch for a bad header would print the key.
  if (!/^[\x21-\x7e]+$/.test(key))
    throw new Error('The key is empty, or holds spaces or other signs that no key has.');
  return { url, key };
}

function readUrl(text: string): URL {
  const url = URL.parse(text);
  if (!url || !['http:', 'https:'].includes(url.protocol) || url.username || url.password) {
    throw new Error(`The server's address must look like ${DEFAULT_URL}, with no user name or password.`);
  }
  return new URL(url.origin + url.pathname.replace(/(?:\/graphql)?\/*$/, '/'));
}

/** The data folder's key belongs to the server on this machine, and must reach no other. */
async function localKey(url: URL, environment: NodeJS.ProcessEnv): Promise<string> {
  if (!/^(?:localhost|127(?:\.\d+){3}|\[::1\])$/.test(url.hostname)) {
    throw new Error(`There is no key for ${url.origin}. Set LOTSHARE_KEY.`);
  }
  const path = join(environment.LOTSHARE_DATA_DIR || '.lotshare', 'admin-key');
  return readFile(path, 'utf8').catch(() => {
    throw new Error(
      `There is no key, and ${path} cannot be read. Set LOTSHARE_KEY, or LOTSHARE_DATA_DIR to the server's data folder.`,
    );
  });
}
