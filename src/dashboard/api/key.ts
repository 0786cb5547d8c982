import { cache } from './cache.js';
import { createStore } from './store.js';

/** The playground reads the same item, so one sign-in serves both. */
const KEY_ITEM = 'lotshare.key';

export const login = createStore({ key: sessionStorage.getItem(KEY_ITEM), wasRefused: false });

export function signIn(key: string): void {
  if (key === login.get().key) return;
  // fetch() throws on a header with such a character, and no real key has one.
  if (/[^ -~]/.test(key)) return signOut({ wasRefused: true });
  clearSession();
  sessionStorage.setItem(KEY_ITEM, key);
  login.set({ key, wasRefused: false });
}

export function signOut({ wasRefused = false } = {}): void {
  clearSession();
  login.set({ key: null, wasRefused });
}

export function takeKeyFromLink(): void {
  const key = new URLSearchParams(location.hash.slice(1)).get('key');
  if (!key) return;
  history.replaceState(null, '', location.pathname + location.search);
  signIn(key);
}

/** The next key must find none of this one's answers, unsaved edits or playground tabs. */
function clearSession(): void {
  sessionStorage.clear();
  cache.clear();
}
