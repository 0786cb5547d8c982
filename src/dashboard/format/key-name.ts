/** A key's name within a sentence. The server's own admin key is named after its setting, which means nothing to a buyer. */
export function whoIs(keyName: string): string {
  return keyName === 'LOTSHARE_ADMIN_KEY' ? 'the admin' : keyName;
}
