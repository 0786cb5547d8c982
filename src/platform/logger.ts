import { destination, pino, stdTimeFunctions, type Logger } from 'pino';
import type { Settings } from './settings.js';

export type { Logger };

/** JSON lines on standard error. A person at a terminal sees only trouble, unless they ask for more. */
export function createLogger(settings: Settings): Logger {
  return pino(
    {
      level: settings.LOTSHARE_LOG_LEVEL ?? (process.stderr.isTTY ? 'warn' : 'info'),
      timestamp: stdTimeFunctions.isoTime,
      formatters: { level: (level) => ({ level }) },
      serializers: { err: describeError },
    },
    destination({ fd: 2, sync: true }),
  );
}

/** A database error's message can quote a row or a query's arguments, so only its codes and frames are kept. */
function describeError(error: unknown): object {
  if (!(error instanceof Error)) return { type: typeof error };
  const mayQuoteData =
    error.name.startsWith('Prisma') || error.name === 'DriverAdapterError' || 'severity' in error;
  return {
    type: error.name,
    code: 'code' in error ? error.code : undefined,
    message: mayQuoteData ? undefined : error.message,
    frames: error.stack?.match(/(?<=^ {4}at ).*$/gm),
  };
}
