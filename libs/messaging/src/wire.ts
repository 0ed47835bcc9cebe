import { Failure, type Message, parseInput } from '#libs/contracts';

/** Marks a reply whose body is a Problem. Its value is the problem's code. */
export const PROBLEM_HEADER = 'Reprise-Problem';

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
