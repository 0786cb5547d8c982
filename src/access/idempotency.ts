import type { Database } from '../platform/database/database.js';
import { advisoryLock, transact, type InTransaction } from '../platform/database/transactions.js';
import { hashOf } from '../platform/ids.js';
import { reject } from '../platform/user-error.js';
import type { Session } from './session.js';

const REMEMBERED_MS = 24 * 3_600_000;
const MAX_KEY_LENGTH = 200;
const PATH = ['input', 'idempotencyKey'];

export interface Repeatable {
  readonly idempotencyKey?: string | null;
}

/** Runs `create` in a transaction and gives the id that it made. A retry gets that id and creates nothing. */
export function createOnce<Given extends Session>(
  session: Given,
  mutation: string,
  input: Repeatable,
  create: (transaction: InTransaction<Given>) => Promise<string>,
): Promise<string> {
  const { idempotencyKey } = input;
  if (idempotencyKey == null) return transact(session, create);
  if (idempotencyKey === '' || idempotencyKey.length > MAX_KEY_LENGTH) {
    reject(PATH, 'INVALID', `An idempotency key has 1 to ${MAX_KEY_LENGTH} characters.`);
  }
  const id = hashOf(session.caller.keyId, mutation, idempotencyKey);
  const inputHash = hashOf(input);

  return transact(session, async (transaction) => {
    // A retry that overtakes the first try waits here, and then finds its record.
    await advisoryLock(transaction.tx, id);
    const earlier = await transaction.tx.idempotencyRecord.findUnique({ where: { id } });
    if (earlier?.inputHash === inputHash) return earlier.resultId;
    if (earlier) reject(PATH, 'CONFLICT', 'This idempotency key was used with another input. Use a new one.');
    const resultId = await create(transaction);
    await transaction.tx.idempotencyRecord.createMany({ data: { id, inputHash, resultId } });
    return resultId;
  });
}

export async function forgetOldIdempotencyKeys({ prisma }: Database): Promise<void> {
  await prisma.idempotencyRecord.deleteMany({
    where: { createdAt: { lt: new Date(Date.now() - REMEMBERED_MS) } },
  });
}
