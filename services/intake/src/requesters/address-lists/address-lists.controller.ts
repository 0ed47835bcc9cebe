import { Controller } from '@nestjs/common';
import { MessagePattern, Payload } from '@nestjs/microservices';
import {
  ExcludeVideos,
  Failure,
  type ListItem,
  type ReplyOf,
  SubmitList,
  type Verdict,
} from '#libs/contracts';
import { identify } from '#libs/sites';
import { Backlog, type Offer } from '../../requests/backlog.js';
import { excludeOwned } from '../../requests/backlog.queries.js';
import { Outbox } from '../../requests/outbox.js';
import { RequestSettings } from '../../requests/request.settings.js';

/** Takes the lists that people bring, a batch at a time. */
@Controller()
export class AddressListsController {
  constructor(
    private readonly outbox: Outbox,
    private readonly backlog: Backlog,
    private readonly settings: RequestSettings,
  ) {}

  @MessagePattern(SubmitList.subject)
  async submit(@Payload() { videos, ...order }: SubmitList): Promise<ReplyOf<typeof SubmitList>> {
    const read = videos.map((item) => this.read(item));
    const offers = read.filter((each) => 'url' in each);
    const taken = await this.outbox.transaction((tx) => this.backlog.add(tx, offers, order));
    return { verdicts: read.flatMap((each) => ('url' in each ? taken.splice(0, 1) : [each])) };
  }

  @MessagePattern(ExcludeVideos.subject)
  async exclude(@Payload() { videos }: ExcludeVideos): Promise<ReplyOf<typeof ExcludeVideos>> {
    return { added: await this.outbox.transaction(({ db }) => excludeOwned(db, videos)) };
  }

  private read(item: ListItem): Offer | Verdict {
    try {
      const isShort = item.url.includes('/shorts/') || null;
      return { ...item, isShort, ...identify(item.url, this.settings.allowedHosts) };
    } catch (error) {
      if (error instanceof Failure) return { outcome: 'bad', reason: error.message };
      throw error;
    }
  }
}
