import type { Transfer } from '../ytdlp/reports.js';

/** Adds up a download's streams, each of which yt-dlp counts from zero. */
export class DownloadProgress {
  private readonly streams = new Map<string, Transfer>();
  private speed?: number;
  private furthest = 0;

  /** The size that the site announced for all streams together, if it did. */
  expectedBytes = 0;

  record(format: string, transfer: Transfer): void {
    this.streams.set(format, transfer);
    this.speed = transfer.speed;
    if (this.total > 0) this.furthest = Math.max(this.furthest, Math.min(1, this.bytes / this.total));
  }

  get bytes(): number {
    return this.sum((stream) => stream.downloaded_bytes);
  }

  /** Never goes back, even when a second stream turns up. */
  get fraction(): number {
    return this.furthest;
  }

  get secondsLeft(): number | undefined {
    return this.speed && this.total > 0 ? Math.max(0, this.total - this.bytes) / this.speed : undefined;
  }

  get total(): number {
    const seen = this.sum((stream) => stream.total_bytes ?? stream.total_bytes_estimate);
    return Math.max(this.expectedBytes, seen);
  }

  private sum(figureOf: (stream: Transfer) => number | undefined): number {
    return [...this.streams.values()].reduce((sum, stream) => sum + (figureOf(stream) ?? 0), 0);
  }
}
