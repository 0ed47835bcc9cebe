import { headers, type MsgHdrs } from 'nats';
import { Failure, type Message, parseInput } from '#libs/contracts';
import { currentTraceparent } from '#libs/runtime/service';

/** Marks a reply whose body is a Problem. Its value is the problem's code. */
export const PROBLEM_HEADER = 'Reprise-Problem';

const TRACE_HEADER = 'traceparent';

const decoder = new TextDecoder();

export function decodeJson(data: Uint8Array): unknown {
  try {
    return JSON.parse(decoder.decode(data));
  } catch (cause) {
    throw new Failure('invalid_request', 'The message is not JSON.', { cause });
  }
}

export function decodePayload(message: Message, data: Uint8Array): unknown {
  if (message.kind === 'job' && message.unparsed) return decoder.decode(data);
  return parseInput(message.schema, decodeJson(data));
}

export function traceHeaders(): MsgHdrs {
  const [marks, traceparent] = [headers(), currentTraceparent()];
  if (traceparent) marks.set(TRACE_HEADER, traceparent);
  return marks;
}

export function traceparentOf(message: { headers?: MsgHdrs }): string | undefined {
  return message.headers?.get(TRACE_HEADER) || undefined;
}
