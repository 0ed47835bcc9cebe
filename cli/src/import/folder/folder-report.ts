import { Failure, type Identity } from '#libs/contracts';
import { describeError, errorCode } from '#libs/runtime';
import type { SkippedFile } from '#libs/video-folders';
import { note, oneLine, type OutputOptions, print } from '../../output.js';
import type { Estimate } from './estimate.js';
import type { LibraryVideo } from './library.js';
import type { Followed } from './tube-archivist-backup.js';

export interface FolderEntry extends Identity {
  readonly path: string;
  readonly title: string;
  readonly outcome: 'archived' | 'already_archived' | 'would_archive' | 'failed';
  /** Where its identity was found. */
  readonly identifiedBy: string;
  readonly isGuess: boolean;
  readonly error?: string;
  readonly warnings: readonly string[];
}

export interface SubscriptionEntry extends Followed {
  readonly outcome: 'subscribed' | 'already_subscribed' | 'would_subscribe' | 'failed';
  readonly error?: string;
}

/** What became of a folder's files. Text is printed as it comes, and so only JSON is held in memory. */
export class FolderReport {
  estimate?: Estimate;
  /** How many media files were seen, of use or not. */
  media = 0;
  private readonly videos: FolderEntry[] = [];
  private readonly skipped: SkippedFile[] = [];
  private readonly subscriptions: SubscriptionEntry[] = [];
  private readonly counts = {
    archived: 0,
    already_archived: 0,
    would_archive: 0,
    failed: 0,
    skipped: 0,
    guessed: 0,
  };

  constructor(private readonly output: OutputOptions) {}

  skip(file: SkippedFile): void {
    this.counts.skipped++;
    if (this.output.json) this.skipped.push(file);
    this.tell('skipped', file.path, file.reason);
  }

  add(video: FolderEntry): void {
    const { path, site, videoId, outcome, identifiedBy, isGuess, warnings, error } = video;
    this.counts[outcome]++;
    if (this.output.json) this.videos.push(video);
    if (isGuess) {
      this.counts.guessed++;
      this.tell('guessed', path, `That it is ${site}/${videoId} is a guess from ${identifiedBy}.`);
    }
    for (const warning of warnings) this.tell('warning', path, warning);
    if (error) this.tell('failed', path, error);
  }

  addSubscription(entry: SubscriptionEntry): void {
    this.subscriptions.push(entry);
    const { outcome, title, url, error } = entry;
    this.tell(outcome.replace('_', ' '), title ?? url, error ?? url);
  }

  get isFailure(): boolean {
    return this.counts.failed > 0 || this.isUseless || this.subscriptions.some(({ error }) => error);
  }

  finish(): void {
    const { estimate, videos, skipped, subscriptions, counts } = this;
    const taken =
      counts.would_archive > 0 ? `${counts.would_archive} would be archived` : `${counts.archived} archived`;
    const guesses = counts.guessed > 0 ? ` The id of ${counts.guessed} is a guess.` : '';
    const summary = `${taken}, ${counts.already_archived} already archived, ${counts.failed} failed, ${counts.skipped} skipped.`;
    print(this.output, { estimate, videos, skipped, subscriptions }, () => summary + guesses);
    if (this.isUseless)
      note(
        'There is media here, but none of it could be used. `reprise add FILE` takes a file that has no id.',
      );
  }

  private get isUseless(): boolean {
    const { archived, already_archived, would_archive } = this.counts;
    return this.media > 0 && archived + already_archived + would_archive === 0;
  }

  private tell(label: string, path: string, text: string): void {
    if (!this.output.json) print({}, undefined, () => `${label}: ${oneLine(path)}\n  ${oneLine(text)}`);
  }
}

export function entryOf(video: LibraryVideo): Omit<FolderEntry, 'outcome'> {
  const { path, site, videoId, metadata, identifiedBy, isGuess, warnings } = video;
  return {
    path,
    site,
    videoId,
    title: metadata.title,
    identifiedBy,
    isGuess,
    warnings: warnings.map(({ message }) => message),
  };
}

/** Why one video is passed over. A fault of the server or of the key would be the same for every video, and is thrown. */
export function whySkipped(error: unknown): string {
  const isFatal =
    error instanceof Failure && ['unavailable', 'unauthorized', 'forbidden', 'internal'].includes(error.code);
  if (isFatal) throw error;
  return errorCode(error) === 'EACCES' ? 'It may not be read.' : describeError(error);
}
