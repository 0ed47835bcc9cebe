import { Injectable } from '@nestjs/common';
import type { VideoFolder } from '#libs/archive-records';
import {
  type Availability,
  CheckAvailability,
  Failure,
  type Identity,
  LOOKUP_TIMEOUT_MS,
  RefetchVideo,
  VideoSourceGone,
} from '#libs/contracts';
import { Broker } from '#libs/messaging';
import { log } from '#libs/runtime';
import { videoUrl } from '#libs/sites';
import { FolderReader } from '../videos/folder.reader.js';
import { StateKeeper } from '../videos/state.keeper.js';
import { isAway, isNewlyReplaced, observe } from './observe.js';

@Injectable()
export class SourceWatcher {
  constructor(
    private readonly folders: FolderReader,
    private readonly keeper: StateKeeper,
    private readonly broker: Broker,
  ) {}

  /** Asks a video's site about it, acts on the answer, and notes it. Noting comes last, so no news is lost. */
  async check(video: Identity): Promise<{ seen: Availability; folder: VideoFolder }> {
    const { manifests, state } = await this.folders.read(video);
    const [archived] = manifests;
    if (!archived) throw new Failure('not_found', `No video ${video.videoId} is archived.`);
    const url = videoUrl(video) ?? archived.metadata.sourceUrl;
    const seen = await this.ask(video, url);
    const at = new Date().toISOString();

    if (!state.deletion && 'reason' in seen && isAway(seen.status) && seen.status !== state.source.status) {
      const { status, reason } = seen;
      await this.broker.publish(VideoSourceGone, {
        ...video,
        title: archived.metadata.title,
        url,
        status,
        reason,
        at,
      });
    }
    if (!state.deletion && isNewlyReplaced(state.source, archived, seen)) {
      log.info(video, 'the source has replaced this video; asking for a new version');
      // A call and not an event: once the new length is noted, this is never asked for again.
      await this.broker.call(RefetchVideo, { ...video, lane: 'backlog' }).catch((error: unknown) => {
        // A refusal would be the same next time, and this video would hold up the checks of all others.
        if (!(error instanceof Failure) || error.code === 'unavailable' || error.code === 'internal')
          throw error;
        log.warn({ ...video, code: error.code }, error.message);
      });
    }
    const folder = await this.keeper.change(video, (now) => ({
      source: observe(now.state.source, archived, seen, at),
    }));
    return { seen, folder };
  }

  private async ask(video: Identity, url: string | null): Promise<Availability> {
    const question = CheckAvailability.schema.safeParse({ ...video, url }).data;
    if (!question) return { status: 'unknown', reason: 'The video has no address to ask at.' };
    return this.broker.call(CheckAvailability, question, { timeoutMs: LOOKUP_TIMEOUT_MS });
  }
}
