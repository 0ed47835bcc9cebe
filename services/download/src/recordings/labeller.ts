import { Injectable } from '@nestjs/common';
import { Failure, IdentifyRequest, type RecordStream, type StagedFile } from '#libs/contracts';
import { Broker, type WorkContext } from '#libs/messaging';
import { redact } from '#libs/runtime';
import { metadataOfInfo, publicInfo } from '#libs/sites';
import { Duplicate } from '../videos/downloader.js';
import { Thumbnails } from '../videos/thumbnails.js';
import { identityOf, refuseIfUnwanted } from '../videos/vetting.js';
import type { Sighting } from './scout.js';
import type { Label, Tape } from './tape.js';

/** Decides whether a stream is to be recorded, and keeps what its site says of it. */
@Injectable()
export class Labeller {
  constructor(
    private readonly thumbnails: Thumbnails,
    private readonly broker: Broker,
  ) {}

  async label(job: RecordStream, work: WorkContext, tape: Tape, sighting: Sighting): Promise<Label> {
    const { info, fromStart, tuning } = sighting;
    const found = asStream(sighting.found);
    if (found.live_status !== 'is_live' && found.live_status !== 'post_live')
      throw found.live_status === 'is_upcoming'
        ? new Failure('upcoming', 'The stream has not begun yet.')
        : new Failure('not_live', 'The video is not live, so it is downloaded.');

    const identity = identityOf(job, found);
    // On YouTube a premiere is live too, and is no stream.
    const isStream = job.site !== 'youtube' || found.media_type === 'livestream';
    refuseIfUnwanted(job, isStream ? { ...found, live_status: 'was_live' } : found);
    if (!tuning)
      throw new Failure(
        'upcoming',
        'The stream comes in a form that cannot be recorded, and waits for its end.',
      );
    if (job.videoId === null) {
      const { proceed } = await this.broker.call(IdentifyRequest, { ...identity, ticket: job.ticket });
      if (!proceed) throw new Duplicate();
    }

    const url = redact(job.url);
    const metadata = metadataOfInfo(found);
    const metadataKey = `${tape.folder}metadata.json`;
    const sourceUrl = identity.site === 'web' ? url : (metadata.sourceUrl ?? url);
    await tape.staging.putJson(metadataKey, { ...metadata, sourceUrl });
    const facts = { kind: 'info', key: `${tape.folder}info.json`, contentType: 'application/json' };
    const digest = await tape.staging.put(facts.key, [Buffer.from(publicInfo(info))], facts);

    const files = [{ ...facts, ...digest }];
    const label = {
      ...identity,
      metadataKey,
      files,
      origin: { name: 'source', url },
      warnings: [],
      fromStart,
    };
    await tape.putLabel(label);
    work.progress('downloading', 0, { title: metadata.title.slice(0, 1_000) });
    return label;
  }

  /** Apart from the label, since the stream does not wait for it. */
  async addThumbnail(label: Label, { found }: Sighting, work: WorkContext, tape: Tape): Promise<void> {
    const thumbnail = await this.thumbnails.firstOf(
      found.thumbnails.map(({ url }) => url).toReversed(),
      work,
    );
    if (!thumbnail) return;
    const { path, name, ...facts } = thumbnail;
    const key = tape.folder + name;
    const file: StagedFile = { ...facts, ...(await tape.staging.putFile(key, path, facts)), key };
    await tape.putLabel({ ...label, files: [...label.files, file] });
  }
}

/** Its length is not known yet, yt-dlp adds the time of day to its title, and Twitch has that in the description. */
function asStream(found: Sighting['found']): Sighting['found'] {
  const title = found.extractor === 'twitch:stream' ? found.description : undefined;
  return { ...found, duration: undefined, title: title ?? found.fulltitle ?? found.title };
}
