import { AsyncLocalStorage } from 'node:async_hooks';
import { destination, pino, stdSerializers, stdTimeFunctions } from 'pino';
import { redact } from './errors.js';

type LogContext = Readonly<Record<string, string | number | undefined>>;

const context = new AsyncLocalStorage<LogContext>();

/** JSON lines on stderr. Pass an error as `err`. */
export const log = pino(
  {
    base: null,
    timestamp: stdTimeFunctions.isoTime,
    formatters: { level: (level) => ({ level }) },
    mixin: () => ({ ...context.getStore() }),
    // Drivers hang query parameters and connection options on their errors, so only known fields are kept.
    serializers: {
      err: (error: unknown) => {
        if (!(error instanceof Error)) return { message: String(error) };
        const { type, message, stack } = stdSerializers.err(error);
        return { type, message, stack };
      },
    },
    hooks: { streamWrite: redact },
  },
  destination({ fd: 2, sync: true }),
);

/** Adds fields, such as the request id, to every line logged while `action` and whatever it starts run. */
export function withLogContext<T>(fields: LogContext, action: () => T): T {
  return context.run({ ...context.getStore(), ...fields }, action);
}
