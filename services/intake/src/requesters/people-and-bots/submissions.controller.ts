import { Controller } from '@nestjs/common';
import { EventPattern, MessagePattern, Payload } from '@nestjs/microservices';
import { z } from 'zod';
import {
  Failure,
  parseInput,
  PublishRequest,
  type Receipt,
  RequestFailed,
  type Submission,
  SubmitRequest,
  SubmitUpload,
  Text,
} from '#libs/contracts';
import { Broker } from '#libs/messaging';
import { Submissions } from '../../requests/submissions.js';

const NestEnvelope = z.object({ pattern: z.unknown().nonoptional(), data: z.unknown().nonoptional() });

/** What a sender needs to know its own message again, however wrong the rest of it is. */
const Echo = Text.transform((text) => text.slice(0, 2_000).toWellFormed())
  .nullable()
  .catch(null);
const Sender = z.object({ url: Echo, requestedBy: Echo }).catch({ url: null, requestedBy: null });

/** Takes one video at a time, from a person or a bot. */
@Controller()
export class SubmissionsController {
  constructor(
    private readonly submissions: Submissions,
    private readonly broker: Broker,
  ) {}

  @MessagePattern(SubmitRequest.subject)
  submit(@Payload() submission: Submission): Promise<Receipt> {
    return this.submissions.submit(submission);
  }

  @MessagePattern(SubmitUpload.subject)
  submitUpload(@Payload() upload: SubmitUpload): Promise<Receipt> {
    return this.submissions.submitUpload(upload);
  }

  /** Nobody waits for a reply to what a bot publishes, so a refusal is an event. */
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
