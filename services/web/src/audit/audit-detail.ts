import { redact } from '#libs/runtime';

const SECRET_FIELD = /key|secret|token|password|cookie/i;
const LONGEST_TEXT = 300;
const LONGEST_LIST = 20;

/** What was sent to a route, cut short and without its secrets. */
export function auditDetail(sent: unknown): object {
  if (typeof sent !== 'object' || sent === null) return {};
  return Object.fromEntries(
    Object.entries(sent).map(([name, value]) => [name, SECRET_FIELD.test(name) ? '***' : shorten(value)]),
  );
}

function shorten(value: unknown): unknown {
  if (typeof value === 'string') return redact(value).slice(0, LONGEST_TEXT).toWellFormed();
  if (!Array.isArray(value)) return typeof value === 'object' && value !== null ? auditDetail(value) : value;
  const more = value.length > LONGEST_LIST ? [`and ${value.length - LONGEST_LIST} more`] : [];
  return [...value.slice(0, LONGEST_LIST).map(shorten), ...more];
}
