export const USER_ERROR_CODES = ['INVALID', 'NOT_FOUND', 'DUPLICATE', 'CONFLICT', 'LIMIT_EXCEEDED'] as const;
export type UserErrorCode = (typeof USER_ERROR_CODES)[number];

export type FieldPath = readonly (string | number)[];

/** A fault in the input that the caller can mend. */
export interface UserError {
  readonly field: string[] | null;
  readonly code: UserErrorCode;
  readonly message: string;
  /** Set for a fault in an uploaded file. */
  readonly place?: { fileName: string; sheet: string | null; row: number | null; column: string | null };
}

/** Thrown, so that the transaction around it is rolled back. */
export class Rejection extends Error {
  constructor(readonly userErrors: readonly UserError[]) {
    super(userErrors.map(({ message }) => message).join(' '));
  }
}

export function reject(field: FieldPath | null, code: UserErrorCode, message: string): never {
  throw new Rejection([{ field: field && field.map(String), code, message }]);
}

export function notFound(path: FieldPath, noun: string): never {
  return reject(path, 'NOT_FOUND', `There is no such ${noun}.`);
}

const MAX_FAULTS = 100;

/** Gathers faults, so that the caller hears of all of them at once. */
export class Faults {
  private readonly userErrors: UserError[] = [];

  add(field: FieldPath, code: UserErrorCode, message: string): void {
    this.userErrors.push({ field: field.map(String), code, message });
    if (this.userErrors.length === MAX_FAULTS) this.rejectIfAny();
  }

  rejectIfAny(): void {
    if (this.userErrors.length > 0) throw new Rejection(this.userErrors);
  }
}
