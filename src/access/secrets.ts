import { createHash, randomBytes } from 'node:crypto';

/** The prefix tells a key from an invitation's token. */
export function newSecret(prefix: 'ls' | 'lsi' = 'ls'): string {
  return `${prefix}_${randomBytes(32).toString('base64url')}`;
}

/** A secret is 256 random bits, so a fast hash is enough: there is no dictionary to try. */
export function hashSecret(secret: string): string {
  return createHash('sha256').update(secret).digest('hex');
}
