import { Injectable } from '@nestjs/common';
import { ListOverdueVideos, type OverdueVideo, type VideoState } from '#libs/contracts';
import { Broker } from '#libs/messaging';
import { DAY_MS } from '#libs/runtime';
import { Chore } from '../chore.js';
import { isAway, isReplaceable } from '../source-watch/observe.js';
import { SourceWatcher } from '../source-watch/source.watcher.js';
import { SourceWatchSettings } from '../storage.settings.js';
import { FolderReader } from '../videos/folder.reader.js';
import { Trash } from './trash.js';

/** Moves to the trash what has outlived its subscription's retention, once the source has said that it still has it. */
@Injectable()
export class RetentionChore extends Chore {
  /** Each round goes on from the last, so that videos which are kept hold up no others. */
  private cursor?: string;

  constructor(
    private readonly folders: FolderReader,
    private readonly watcher: SourceWatcher,
    private readonly trash: Trash,
    private readonly broker: Broker,
    private readonly settings: SourceWatchSettings,
  ) {
    super();
  }

  protected async round(signal: AbortSignal): Promise<void> {
    const query = { cursor: this.cursor, limit: this.settings.checksPerRound };
    const { items, next } = await this.broker.call(ListOverdueVideos, query);
    this.cursor = next ?? undefined;
    await this.each(items, signal, (overdue) => this.expire(overdue));
  }

  private async expire({ subscription, days, ...video }: OverdueVideo): Promise<void> {
    const { state } = await this.folders.read(video);
    // Otherwise a site that never gives a clear answer would be asked in every round.
    const wasJustAsked = Date.parse(state.source.checkedAt ?? '') > Date.now() - DAY_MS;
    if (isKept(state) || wasJustAsked) return;
    const { seen, folder } = await this.watcher.check(video);
    if (isKept(folder.state) || !isReplaceable(folder.manifests, seen)) return;
    const reason = `${subscription} keeps its videos for ${days} days.`;
    await this.trash.put({ ...video, reason, by: null, purge: false }, { expired: true });
  }
}

/** A tag shows that a person cares for the video. */
function isKept({ source, tags }: VideoState): boolean {
  return isAway(source.status) || tags.length > 0;
}
