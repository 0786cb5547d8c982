/** A fault in what the caller passed. Its message is fit to show to them. */
export class InputError extends Error {
  override readonly name = 'InputError';
}

export function requireList(value: unknown, subject: string): void {
  if (!Array.isArray(value)) throw new InputError(`${subject} must be given as a list.`);
}
