import type { Message } from './message.js';
import * as definitions from './messages/index.js';

function isMessage(value: unknown): value is Message {
  return typeof value === 'object' && value !== null && 'kind' in value && 'subject' in value;
}

/** Every message that is defined under `messages/`, by subject. */
export const MESSAGES: ReadonlyMap<string, Message> = new Map(
  Object.values<unknown>(definitions)
    .filter(isMessage)
    .map((message) => [message.subject, message]),
);
