import {
  ExcludeVideos,
  Failure,
  type Identity,
  LIST_BATCH_SIZE,
  ListingView,
  type ListItem,
  type Selection,
  SubmitList,
  Subscribe,
} from '#libs/contracts';
import { openText } from '#libs/text-files';
import type { ApiClient } from '../api-client.js';
import { note } from '../output.js';
import type { ListEntry } from './list-entry.js';
import { ListReport } from './list-report.js';
import { readList } from './read-list.js';

/** A batch must fit one message, however long its titles are. */
const BATCH_BYTES = 600_000;
const PROGRESS_LINES = 20_000;

export interface ListOptions {
  readonly selection: Selection;
  readonly dryRun?: boolean;
  readonly encoding?: string;
  /** Names or ids. Rows of other uploaders are skipped. */
  readonly uploader?: readonly string[];
}

/** Streams a list to the server. Running it again is safe: what is known already is left as it is. */
export async function importList(client: ApiClient, path: string, options: ListOptions): Promise<ListReport> {
  const onGuess = (name: string) =>
    note(`The file is not UTF-8, and is read as ${name}. --encoding names another.`);
  const sender = new ListSender(client, options);
  let count = 0;
  for await (const entry of readList(await openText(path, { encoding: options.encoding, onGuess }))) {
    await sender.take(entry);
    if (++count % PROGRESS_LINES === 0) note(`read to line ${entry.line}`);
  }
  await sender.flush();
  return sender.report;
}

class ListSender {
  readonly report = new ListReport();
  private readonly videos: { line: number; video: ListItem }[] = [];
  private readonly owned: Identity[] = [];
  private bytes = 0;

  constructor(
    private readonly client: ApiClient,
    private readonly options: ListOptions,
  ) {}

  async take(entry: ListEntry): Promise<void> {
    const { line } = entry;
    if (entry.kind === 'bad') this.report.add(line, 'bad', entry.reason);
    else if (entry.kind === 'owned') {
      this.owned.push(entry.video);
      this.report.add(line, 'owned');
    } else if (entry.kind !== 'video') await this.takeSource(entry);
    else if (this.isByWantedUploader(entry.uploader)) {
      this.videos.push(entry);
      this.bytes += Buffer.byteLength(JSON.stringify(entry.video));
    } else
      this.report.add(
        line,
        'skipped',
        entry.uploader?.length ? 'by another uploader' : 'its uploader is not named',
      );

    if (Math.max(this.videos.length, this.owned.length) >= LIST_BATCH_SIZE || this.bytes > BATCH_BYTES)
      await this.flush();
  }

  async flush(): Promise<void> {
    const { selection, dryRun } = this.options;
    const [owned, batch] = [this.owned.splice(0), this.videos.splice(0)];
    this.bytes = 0;
    if (owned.length > 0 && !dryRun)
      await this.client.post('/exclusions', ExcludeVideos.reply, { videos: owned });
    if (batch.length === 0) return;

    const videos = batch.map(({ video }) => video);
    const { verdicts } = await this.client.post('/backlog', SubmitList.reply, {
      ...selection,
      dryRun,
      videos,
    });
    for (const [index, { outcome, reason }] of verdicts.entries()) {
      this.report.add(batch[index]?.line ?? 0, outcome === 'unavailable' ? 'skipped' : outcome, reason);
    }
  }

  private async takeSource(entry: Extract<ListEntry, { url: string }>): Promise<void> {
    const { line, kind, url } = entry;
    const order = {
      ...this.options.selection,
      url,
      title: kind === 'subscription' ? entry.title?.slice(0, 1_000) : undefined,
    };
    const taken = kind === 'listing' ? 'listed' : 'subscribed';
    if (this.options.dryRun) return this.report.add(line, taken);
    try {
      if (kind === 'listing') await this.client.post('/listings', ListingView, order);
      else if ((await this.client.post('/subscriptions', Subscribe.reply, order)).outcome !== 'subscribed') {
        return this.report.add(line, 'known', 'subscribed');
      }
      this.report.add(line, taken);
    } catch (error) {
      // A fault of the server or of the key would be the same for every line.
      if (!(error instanceof Failure) || ['unavailable', 'unauthorized', 'forbidden'].includes(error.code))
        throw error;
      this.report.add(line, 'bad', error.message);
    }
  }

  private isByWantedUploader(names: readonly string[] = []): boolean {
    const fold = (text: string) => text.normalize('NFKC').toLowerCase();
    return (
      this.options.uploader?.some((wanted) => names.some((name) => fold(name).includes(fold(wanted)))) ?? true
    );
  }
}
