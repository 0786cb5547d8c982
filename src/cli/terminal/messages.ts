import { nameFlags } from './file-flags.js';

export function printResult(text: string): void {
  process.stdout.write(`${text}\n`);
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
