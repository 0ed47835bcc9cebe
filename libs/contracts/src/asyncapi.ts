import { z } from 'zod';
import { Problem } from './failure.js';
import type { Message } from './message.js';
import { PublishRequest, SubmitRequest } from './messages/index.js';
import { MESSAGES } from './registry.js';

/** The subjects that bots use, as an AsyncAPI 3 document. */
export function asyncApiDocument(version: string) {
  const events = [...MESSAGES.values()].filter(({ kind }) => kind === 'event');
  const messages = [
    PublishRequest,
    SubmitRequest,
    ...events.toSorted((a, b) => a.subject.localeCompare(b.subject)),
  ];
  const replies = {
    receipt: { payload: jsonSchema(SubmitRequest.reply, 'output') },
    problem: { payload: jsonSchema(Problem, 'output') },
  };
  return {
    asyncapi: '3.0.0',
    info: { title: 'Reprise', version, description: 'How bots ask for videos and hear of them, over NATS.' },
    defaultContentType: 'application/json',
    channels: {
      ...Object.fromEntries(messages.map((message) => [idOf(message), channelOf(message)])),
      reply: { address: null, description: 'The inbox of the request.', messages: replies },
    },
    operations: Object.fromEntries(messages.map((message) => [idOf(message), operationOf(message)])),
  };
}

function channelOf(message: Message) {
  const payload = jsonSchema(message.schema, message.kind === 'event' ? 'output' : 'input');
  return { address: message.subject, messages: { [idOf(message)]: { payload } } };
}

/** An action is named from Reprise's side. */
function operationOf(message: Message) {
  return {
    action: message.kind === 'event' ? 'send' : 'receive',
    summary: message.summary,
    channel: { $ref: `#/channels/${idOf(message)}` },
    ...(message.kind === 'call' && { reply: { channel: { $ref: '#/channels/reply' } } }),
  };
}

function idOf({ subject }: Message): string {
  return subject.replace(/^reprise\./, '').replaceAll('.', '-');
}

/** Open to further fields, since a later release may add them. */
function jsonSchema(schema: z.ZodType, io: 'input' | 'output') {
  const { $schema: _dialect, ...body } = z.toJSONSchema(schema, {
    io,
    target: 'draft-7',
    override: ({ jsonSchema: part }) => {
      if (part.additionalProperties === false) delete part.additionalProperties;
      if (part.format) delete part.pattern;
    },
  });
  return body;
}
