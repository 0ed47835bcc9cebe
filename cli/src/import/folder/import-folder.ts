import { pMapIterable } from 'p-map';
import { ImportOptions, parseInput, type Profile, Subscribe } from '#libs/contracts';
import { PROFILES } from '#libs/formats';
import { assertKnownEncoding } from '#libs/text-files';
import type { ApiClient } from '../../api-client.js';
import { throughOutage } from '../../outage.js';
import { note, oneLine, type OutputOptions } from '../../output.js';
import { follow } from '../../requests/follow.js';
import { selectionOf } from '../../subscriptions/selection-options.js';
import { describeEstimate } from './estimate.js';
import { entryOf, type FolderEntry, FolderReport, whySkipped } from './folder-report.js';
import { Library, type ShelvedVideo } from './library.js';
import { survey } from './survey.js';
import { type Followed, TubeArchivistBackup } from './tube-archivist-backup.js';
import { TubeArchivistCache } from './tube-archivist-cache.js';
import { Uploader, VideoSender } from './video-sender.js';

/** How far back Tube Archivist looks in a subscription. Any further, and all that it never took would be fetched. */
const LATEST_SUBSCRIBED = 50;

export interface FolderOptions extends OutputOptions {
  readonly profile?: Profile;
  readonly height?: number;
  readonly link?: boolean;
  readonly force?: boolean;
  readonly dryRun?: boolean;
  /** Of file names that are not UTF-8. */
  readonly encoding?: string;
  /** Tube Archivist's, where that is not in the folder. */
  readonly cache?: string;
}

interface Pending {
  readonly requestId: string;
  readonly entry: Omit<FolderEntry, 'outcome'>;
}

/** Archives the videos in a folder, and only ever reads it. Run again, it goes on where it stopped. */
export async function importFolder(
  client: ApiClient,
  root: string,
  options: FolderOptions,
): Promise<FolderReport> {
  const sender = await senderFor(client, options);
  const report = new FolderReport(options);
  const cache = await TubeArchivistCache.find(options.cache ?? root, (file) => report.skip(file));
  try {
    const library = new Library(root, cache, options.encoding);
    const { paths, estimate } = await survey(library, sender, report);
    report.estimate = estimate;
    note(describeEstimate(estimate, sender.terms));
    if (paths.size > 0) await new Taker(client, sender, report, options).takeAll(library, paths);
    // Last, or a subscription would fetch what is about to be imported.
    await subscribeAll(client, cache.backup?.subscriptions ?? [], report, options);
    return report;
  } finally {
    await cache.backup?.close();
  }
}

/** Takes the subscriptions of a backup of Tube Archivist's that comes without its videos. */
export async function importBackup(
  client: ApiClient,
  path: string,
  options: FolderOptions,
): Promise<FolderReport> {
  const report = new FolderReport(options);
  const backup = await TubeArchivistBackup.read(path);
  await backup.close();
  for (const reason of backup.faults) report.skip({ path, reason });
  note('Only its subscriptions are taken. For the rest, import the folder of videos with --cache.');
  await subscribeAll(client, backup.subscriptions, report, options);
  return report;
}

async function senderFor(client: ApiClient, options: FolderOptions): Promise<VideoSender> {
  const { link = false, force = false, height, encoding, profile = link ? 'original' : 'webm' } = options;
  if (encoding) assertKnownEncoding(encoding);
  if (link && (profile !== 'original' || height)) {
    throw new Error(
      '--link keeps each file as it is, so it takes no --height, and no --profile but original.',
    );
  }
  if (height && !PROFILES[profile].format?.video)
    throw new Error(`The ${profile} profile scales nothing, so it takes no --height.`);
  const { maxHeight } = parseInput(ImportOptions, { maxHeight: height });
  const carrier = link ? await (await import('./linker.js')).Linker.open(client) : new Uploader(client);
  return new VideoSender(client, carrier, { profile, maxHeight, link, force });
}

/** Keeps a few videos on their way, so that staging stays small however large the library is. */
class Taker {
  private readonly pending: Pending[] = [];
  private finished = 0;
  private total = 0;

  constructor(
    private readonly client: ApiClient,
    private readonly sender: VideoSender,
    private readonly report: FolderReport,
    private readonly options: FolderOptions,
  ) {}

  async takeAll(library: Library, paths: ReadonlySet<string>): Promise<void> {
    this.total = paths.size;
    const { atOnce: concurrency, window } = this.sender.carrier;
    const take = (video: ShelvedVideo) => (paths.has(video.path) ? this.take(video) : undefined);
    for await (const sent of pMapIterable(library.videos(), take, { concurrency })) {
      if (sent) this.pending.push(sent);
      await this.waitUntilPending(window - concurrency);
    }
    await this.waitUntilPending(0);
  }

  private async take(shelved: ShelvedVideo): Promise<Pending | undefined> {
    try {
      const video = await shelved.read();
      for (const file of video.passedOver) this.report.skip(file);
      const entry = entryOf(video);
      const receipt = this.options.dryRun ? undefined : await this.sender.send(video);
      if (receipt && receipt.outcome !== 'already_archived') return { requestId: receipt.id, entry };
      this.finish({ ...entry, outcome: receipt ? 'already_archived' : 'would_archive' });
    } catch (error) {
      this.report.skip({ path: shelved.path, reason: whySkipped(error) });
    }
    return undefined;
  }

  private async waitUntilPending(most: number): Promise<void> {
    for (const { requestId, entry } of this.pending.splice(0, Math.max(0, this.pending.length - most))) {
      const { state, error, ...request } = await follow(this.client, requestId);
      const warnings = [...new Set([...entry.warnings, ...request.warnings.map(({ message }) => message)])];
      const cause = error ? `${error.code}: ${error.message}` : `The request is ${state}.`;
      this.finish(
        state === 'archived'
          ? { ...entry, warnings, outcome: state }
          : { ...entry, outcome: 'failed', error: cause },
      );
    }
  }

  private finish(entry: FolderEntry): void {
    note(`[${++this.finished}/${this.total}] ${entry.outcome}: ${oneLine(entry.path)}`);
    this.report.add(entry);
  }
}

async function subscribeAll(
  client: ApiClient,
  sources: readonly Followed[],
  report: FolderReport,
  options: FolderOptions,
): Promise<void> {
  const { profile, height, dryRun } = options;
  const selection = selectionOf({ profile, height, latest: LATEST_SUBSCRIBED });
  for (const source of sources) {
    const subscribe = async () => {
      const order = { ...selection, url: source.url, title: source.title?.slice(0, 1_000) };
      const { outcome } = await throughOutage(() => client.post('/subscriptions', Subscribe.reply, order));
      return outcome === 'subscribed' ? outcome : 'already_subscribed';
    };
    try {
      report.addSubscription({ ...source, outcome: dryRun ? 'would_subscribe' : await subscribe() });
    } catch (error) {
      report.addSubscription({ ...source, outcome: 'failed', error: whySkipped(error) });
    }
  }
}
