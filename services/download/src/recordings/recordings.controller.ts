import { Controller } from '@nestjs/common';
import { Ctx, EventPattern, Payload } from '@nestjs/microservices';
import { RecordDownload, RecordStream, StagedVideo, TranscodeVideo } from '#libs/contracts';
import { Broker, Claims, type WorkContext } from '#libs/messaging';
import { Staging } from '#libs/object-store';
import { log } from '#libs/runtime';
import { ChatKeeper } from '../chat/chat.keeper.js';
import { Duplicate } from '../videos/downloader.js';
import { LiveChat } from './live-chat.js';
import { Recorder } from './recorder.js';
import { Splicer } from './splicer.js';
import { Tape } from './tape.js';

@Controller()
export class RecordingsController {
  constructor(
    private readonly recorder: Recorder,
    private readonly splicer: Splicer,
    private readonly liveChat: LiveChat,
    private readonly chat: ChatKeeper,
    private readonly staging: Staging,
    private readonly claims: Claims,
    private readonly broker: Broker,
  ) {}

  @EventPattern<string>(RecordStream.subject)
  async record(@Payload() job: RecordStream, @Ctx() work: WorkContext): Promise<void> {
    const { ticket } = job;
    const tape = new Tape(this.staging, ticket);
    try {
      const recorded = await this.claims.once(ticket, 'recorded', StagedVideo, async () => {
        await this.recorder.record(job, work, tape);
        return this.liveChat.addTo(await this.splicer.splice(tape, work), tape, work);
      });
      const video = await this.chat.addTo(recorded, job, work);
      await this.broker.publish(RecordDownload, { ...ticket, cookiesRefused: false });
      await this.broker.publish(TranscodeVideo, { ticket, video, isFinal: true });
    } catch (error) {
      if (!(error instanceof Duplicate)) throw error;
      log.info('another request already has this stream');
    }
  }
}
