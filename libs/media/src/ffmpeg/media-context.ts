/** Where, and with what, one job does its media work. */
export interface MediaContext {
  readonly ffmpeg: string;
  readonly ffprobe: string;
  /** A scratch folder of the job's own. Everything is written here. */
  readonly folder: string;
  readonly signal: AbortSignal;
  readonly threads: number;
  /** How long a program may show no progress before it counts as hung. */
  readonly stallSeconds: number;
}
