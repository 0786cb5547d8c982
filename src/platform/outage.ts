/** Node's codes for a lost connection, Prisma's, and PostgreSQL's classes 08 and 57P with "too many connections". */
const OUTAGE_CODE =
  /^(ECONNREFUSED|ECONNRESET|EPIPE|ETIMEDOUT|ENOTFOUND|EAI_AGAIN|P100[128]|P1017|P2024|P2028|P2037|08...|57P0.|53300)$/;
const OUTAGE_MESSAGE =
  /^(Connection terminated|timeout exceeded when trying to connect|Client has encountered a connection error)/;

/** Whether an error means that the database could not be reached, so that trying again may work. */
export function isOutage(error: unknown): boolean {
  if (typeof error !== 'object' || error === null) return false;
  const { code, originalCode, kind, message, cause, meta } = error as Record<string, unknown>;
  return (
    [code, originalCode].some((each) => typeof each === 'string' && OUTAGE_CODE.test(each)) ||
    kind === 'DatabaseNotReachable' ||
    kind === 'ConnectionClosed' ||
    (typeof message === 'string' && OUTAGE_MESSAGE.test(message)) ||
    isOutage(cause ?? (meta as { driverAdapterError?: unknown } | undefined)?.driverAdapterError)
  );
}
