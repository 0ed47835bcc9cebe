import type { LoggerService } from '@nestjs/common';
import { log } from '#libs/runtime';

const at =
  (level: 'debug' | 'warn' | 'error') =>
  (message: unknown): void =>
    message instanceof Error ? log[level]({ err: message }, message.message) : log[level](String(message));

/** Nest narrates each module that it loads, which is only of use when debugging. */
export const nestLogger: LoggerService = { log: at('debug'), warn: at('warn'), error: at('error') };
