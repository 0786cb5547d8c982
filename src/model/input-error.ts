/** A fault in what the caller passed. Its message is fit to show to them. */
export class InputError extends Error {
  override readonly name = 'InputError';
}
