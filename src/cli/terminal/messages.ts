import { nameFlags } from './file-flags.js';

export function printResult(text: string): void {
  resultStream().write(`${text}\n`);
}

/** Standard output. A reader such as `head` may close it early, which is no failure. */
export function resultStream(): NodeJS.WriteStream {
  return process.stdout.off('error', endIfClosed).on('error', endIfClosed);
}

function endIfClosed(error: NodeJS.ErrnoException): void {
  if (error.code !== 'EPIPE') printNote(`Cannot write to standard output: ${error.message}.`);
  process.exit(error.code === 'EPIPE' ? 0 : 1);
}

export function printNote(text: string): void {
  process.stderr.write(`${text}\n`);
}

export function printWarnings(warnings: readonly string[]): void {
  for (const warning of warnings) printNote(`Warning: ${nameFlags(warning)}`);
}

/** One error that lists all of a file's faults. */
export function refusal(faults: readonly { message: string }[]): Error {
  const lines = faults.map(({ message }) => nameFlags(message));
  return new Error(lines.length === 1 ? lines[0] : ['Mend these faults:', ...lines].join('\n  '));
}
