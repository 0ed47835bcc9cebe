import { type ListedVideo, LISTING_BATCH_SIZE, type RecordListing } from '#libs/contracts';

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

  end(end: Batch['end']): Promise<void> {
    return this.flush(end);
  }

  private flush(end?: Batch['end']): Promise<void> {
    const { entries } = this;
    clearTimeout(this.timer);
    this.timer = undefined;
    this.entries = [];
    return (this.sent = this.sent.then(() => this.send({ entries, end })));
  }
}
