const HTTP_STATUS = {
  BAD_REQUEST: 400,
  BAD_USER_INPUT: 400,
  LIMIT_EXCEEDED: 400,
  UNAUTHENTICATED: 401,
  FORBIDDEN: 403,
  NOT_FOUND: 404,
  RATE_LIMITED: 429,
  INTERNAL_SERVER_ERROR: 500,
  UNAVAILABLE: 503,
} as const;

export type RequestErrorCode = keyof typeof HTTP_STATUS;

interface Details {
  /** The setting that refused the request. */
  readonly limit?: string;
  readonly retryAfterSeconds?: number;
  readonly field?: readonly string[] | null;
}

/** A refusal whose message is safe to show. Every other error is hidden from the caller. */
export class RequestError extends Error {
  readonly extensions: Details & { readonly code: RequestErrorCode };

  constructor(
    code: RequestErrorCode,
    message: string,
    details: Details = {},
    readonly status: number = HTTP_STATUS[code],
  ) {
    super(message);
    this.extensions = { code, ...details };
  }
}
