import { STATUS_CODES } from 'node:http';
import { z } from 'zod';
import { Text, Timestamp } from './text.js';

/** Every stable error code, with the HTTP status that it gets. */
const STATUS_BY_CODE = {
  invalid_request: 400,
  unsupported_url: 400,
  unauthorized: 401,
  forbidden: 403,
  not_found: 404,
  conflict: 409,
  deleted: 410,
  length_required: 411,
  too_large: 413,
  range_not_satisfiable: 416,
  rate_limited: 429,
  internal: 500,
  unavailable: 503,

  // Why a video could not be archived. These reach people on the request, not as a reply.
  needs_credentials: 422,
  upcoming: 422,
  gone: 422,
  geo_blocked: 422,
  incomplete: 422,
  bad_media: 422,
  download_failed: 422,
  staging_damaged: 422,
  disk_full: 422,
  filtered: 422,
  low_quality: 422,
  nothing_better: 422,
  not_live: 422,
} as const;

export type FailureCode = keyof typeof STATUS_BY_CODE;

const isFailureCode = (code: string): code is FailureCode => Object.hasOwn(STATUS_BY_CODE, code);

/** A code from a later release reads as `internal`, so that versions can mix during a rollout. */
export const FailureCode = z.enum(Object.keys(STATUS_BY_CODE).filter(isFailureCode)).catch('internal');

export const FailureReport = z.object({
  code: FailureCode,
  message: Text,
  retryAt: Timestamp.optional().describe('When the source said that it is worth trying again.'),
});
export type FailureReport = z.infer<typeof FailureReport>;

/** An error as HTTP and NATS callers get it: RFC 9457, with a stable `code`. */
export const Problem = z.object({
  status: z.int(),
  title: z.string(),
  code: FailureCode,
  detail: z.string(),
});
export type Problem = z.infer<typeof Problem>;

/**
 * Something that went wrong for a reason we can name. Its message is for people: what happened, and what to do.
 * Thrown from a job, it is a verdict that goes to intake. Any other error is a passing fault, and the job runs again.
 */
export class Failure extends Error {
  override readonly name = 'Failure';
  readonly retryAt?: Date;

  constructor(
    readonly code: FailureCode,
    message: string,
    options: ErrorOptions & { retryAt?: Date } = {},
  ) {
    super(message, options);
    this.retryAt = options.retryAt;
  }

  static from(error: unknown): Failure {
    if (error instanceof Failure) return error;
    return new Failure('internal', "Something went wrong. The server's log has the cause.", { cause: error });
  }

  toReport(): FailureReport {
    return { code: this.code, message: this.message, retryAt: this.retryAt?.toISOString() };
  }

  toProblem(): Problem {
    const status = STATUS_BY_CODE[this.code];
    return { status, title: STATUS_CODES[status] ?? 'Error', code: this.code, detail: this.message };
  }
}

/** Parses what a caller sent, or refuses it naming each wrong field. */
export function parseInput<S extends z.ZodType>(schema: S, input: unknown): z.output<S> {
  const parsed = schema.safeParse(input);
  if (parsed.success) return parsed.data;
  const faults = parsed.error.issues
    .slice(0, 5)
    .map(({ path, message }) => (path.length > 0 ? `${path.join('.')}: ${message}` : message));
  throw new Failure('invalid_request', faults.join('; '));
}
