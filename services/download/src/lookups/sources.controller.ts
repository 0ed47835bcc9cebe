import { Controller } from '@nestjs/common';
import { Ctx, EventPattern, MessagePattern, Payload } from '@nestjs/microservices';
import {
  Failure,
  type ListedVideo,
  LISTING_BATCH_SIZE,
  ListSource,
  RecordListing,
  type ResolvedSource,
  ResolveSource,
} from '#libs/contracts';
import { Broker, type CallContext, type WorkContext } from '#libs/messaging';
import { channelOfInfo, identifySource, InfoJson, type SourceAddress } from '#libs/sites';
import { RESOLVE_ARGUMENTS } from '../ytdlp/lookup-arguments.js';
import { jsonIn } from '../ytdlp/reports.js';
import { ageGated, Lister } from './lister.js';
import { Lookups } from './lookups.js';

/** A site sends a page at a time. What has come is passed on, so that downloads begin before the listing ends. */
const LINGER_MS = 300;

type Batch = Omit<RecordListing, 'listingId'>;

/** Gathers a listing's entries into bounded messages. */
export class Batches {
  private entries: ListedVideo[] = [];
  private timer?: NodeJS.Timeout;
  private sent: Promise<void> = Promise.resolve();

  constructor(private readonly send: (batch: Batch) => Promise<void>) {}

  async add(video: ListedVideo): Promise<void> {
    if (this.entries.push(video) === LISTING_BATCH_SIZE) return this.flush();
    // A failure stays in `sent`, and is thrown by the next flush.
    this.timer ??= setTimeout(() => void this.flush().catch(() => undefined), LINGER_MS);
  }

  flush(end?: Batch['end']): Promise<void> {
    const { entries } = this;
    clearTimeout(this.timer);
    this.timer = undefined;
    this.entries = [];
    return (this.sent = this.sent.then(() => this.send({ entries, end })));
  }
}

/** Channels and playlists. */
@Controller()
export class SourcesController {
  constructor(
    private readonly lookups: Lookups,
    private readonly lister: Lister,
    private readonly broker: Broker,
  ) {}

  @MessagePattern(ResolveSource.subject)
  resolve(@Payload() { url }: ResolveSource, @Ctx() call: CallContext): Promise<ResolvedSource> {
    const source = identifySource(url);
    return this.lookups.answer(call, async (signal) => {
      let info: InfoJson | undefined;
      const onLine = (line: string) => void (info = InfoJson.safeParse(jsonIn(line)).data ?? info);
      const { failure, facts } = await this.lookups.run({
        ...source,
        args: RESOLVE_ARGUMENTS,
        signal,
        onLine,
        hurry: true,
      });
      if (failure) throw failure;
      if (facts.isAgeGated && !source.sourceId) throw ageGated();
      return resolved(source, info ?? InfoJson.parse({}));
    });
  }

  @EventPattern<string>(ListSource.subject)
  async list(@Payload() job: ListSource, @Ctx() { signal }: WorkContext): Promise<void> {
    const { listingId, hurry } = job;
    const batches = new Batches((batch) =>
      this.broker.publish(RecordListing, { listingId, ...batch }, hurry ? 'urgent' : 'backlog'),
    );
    const end = await this.lister.list(job, {
      signal,
      onVideo: (video) => batches.add(video),
      onSignOfLife: () => batches.flush(),
    });
    await batches.flush(end);
  }
}

function resolved(asked: SourceAddress, info: InfoJson): ResolvedSource {
  const { site, kind, sourceId, url } = asked.sourceId ? asked : identified(asked, info);
  if (!sourceId) throw new Failure('unsupported_url', `The site names no ${kind} at ${url}.`);
  const channel = channelOfInfo(info);
  // A channel's own title carries the name of a tab.
  const title = (kind === 'channel' ? channel?.name : undefined) ?? info.title ?? sourceId;
  return { site, kind, sourceId, title, channel, url };
}

/** The address by id, of what was asked for by a handle, a name or as an album. */
function identified(asked: SourceAddress, info: InfoJson): SourceAddress {
  const id = asked.kind === 'playlist' && !asked.tab ? info.id : info.channel_id;
  if (!id) return asked;
  const found = identifySource(id);
  return asked.tab ? identifySource(`${found.url}/${asked.tab}`) : found;
}
