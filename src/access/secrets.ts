import { createHash, randomBytes } from 'node:crypto';

export function newSecret(): string {
  return `ls_${randomBytes(32).toString('base64url')}`;
}

/** A secret is 256 random bits, so a fast hash is enough: there is no dictionary to try. */
export function hashSecret(secret: string): string {
  return createHash('sha256').update(secret).digest('hex');
}
