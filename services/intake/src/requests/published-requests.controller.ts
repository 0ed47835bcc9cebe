import { Controller } from '@nestjs/common';
import { EventPattern, Payload } from '@nestjs/microservices';
import { z } from 'zod';
import { Failure, parseInput, PublishRequest, RequestFailed, Text } from '#libs/contracts';
import { Broker } from '#libs/messaging';
import { Submissions } from './submissions.js';

const NestEnvelope = z.object({ pattern: z.unknown().nonoptional(), data: z.unknown().nonoptional() });

/** What a sender needs to know its own message again, however wrong the rest of it is. */
const Echo = Text.transform((text) => text.slice(0, 2_000).toWellFormed())
  .nullable()
  .catch(null);
const Sender = z.object({ url: Echo, requestedBy: Echo }).catch({ url: null, requestedBy: null });

/** Takes the requests that bots publish. Nobody waits for a reply, so a refusal is an event. */
@Controller()
export class PublishedRequestsController {
  constructor(
    private readonly submissions: Submissions,
    private readonly broker: Broker,
  ) {}

  @EventPattern<string>(PublishRequest.subject)
  async take(@Payload() text: string): Promise<void> {
    let sent: unknown;
    try {
      sent = unwrap(text);
      await this.submissions.submit(parseInput(PublishRequest.schema, sent));
    } catch (error) {
      if (!(error instanceof Failure)) throw error;
      await this.broker.publish(RequestFailed, {
        ...Sender.parse(sent),
        requestId: null,
        site: null,
        videoId: null,
        error: error.toReport(),
        at: new Date().toISOString(),
      });
    }
  }
}

function unwrap(text: string): unknown {
  try {
    const sent: unknown = JSON.parse(text);
    return NestEnvelope.safeParse(sent).data?.data ?? sent;
  } catch (cause) {
    throw new Failure('invalid_request', 'The message is not JSON. Send {"url": "…"}.', { cause });
  }
}
