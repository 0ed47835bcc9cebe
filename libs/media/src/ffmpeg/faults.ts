import { Failure } from '#libs/contracts';

/** What a full or misconfigured worker says. Another worker, or a later try, may do better. */
const WORKER_FAULT =
  /No space left|quota exceeded|Cannot allocate memory|temporarily unavailable|Too many open files|Permission denied|Read-only file system|Unknown encoder|Encoder not found|No such filter|Unrecognized option|error while loading/i;
const CUT_SHORT = /ended prematurely|partial file|moov atom not found/i;
const NOT_MEDIA = /not on whitelist|Invalid data found when processing input/i;
/** ffmpeg catches SIGTERM and SIGINT, finishes a valid but short file, and exits with one of these. */
const INTERRUPTED = [123, 255];

const LINES_KEPT = 20;

/** The first things that a program said, which name the cause. What follows them is mostly its echo. */
export class Complaints {
  private readonly lines: string[] = [];

  constructor(private readonly folder: string) {}

  add(line: string): void {
    const plain = line
      .replace(/\[[^\]]* @ (0x)?[0-9a-f]+\] */g, '')
      .replaceAll(`${this.folder}/`, '')
      .trim();
    if (plain && (this.lines.length < LINES_KEPT || isTelling(plain))) this.lines.push(plain.slice(0, 200));
    this.lines.splice(LINES_KEPT, this.lines.length - LINES_KEPT - 1);
  }

  get text(): string {
    return this.lines.join('\n');
  }
}

function isTelling(line: string): boolean {
  return WORKER_FAULT.test(line) || CUT_SHORT.test(line);
}

/** Blames the file only when the program ran to its own end and refused it. `exitCode` is null after a signal. */
export function faultOf(program: string, exitCode: number | null, said: string): Error {
  if (exitCode === null || INTERRUPTED.includes(exitCode)) return new Error(`${program} was killed.`);
  const workerFault = said.split('\n').find((line) => WORKER_FAULT.test(line));
  if (workerFault) return new Error(`${program} cannot work here: ${workerFault}`);
  if (program === 'ffprobe' && CUT_SHORT.test(said)) return cutShort();
  if (program === 'ffprobe' && NOT_MEDIA.test(said)) return notMedia();
  const cause = said.split('\n', 1)[0] || 'no reason was given';
  return new Failure('bad_media', `${program} refused the file (${cause}).`);
}

/** A demuxer skips what it cannot read and still exits with 0. */
export function flawOfReading(said: string): 'cut-short' | 'skipped' | undefined {
  if (CUT_SHORT.test(said)) return 'cut-short';
  return /EBML|exceeds containing master/.test(said) ? 'skipped' : undefined;
}

export function cutShort(): Failure {
  return new Failure('incomplete', 'The file is cut short.');
}

export function notMedia(): Failure {
  return new Failure('bad_media', 'The file is not video or audio in a format that Reprise reads.');
}

/** Whether the media is to blame, so that the same work would fail again. */
export function isBadMedia(error: unknown): error is Failure {
  return error instanceof Failure && error.code === 'bad_media';
}

/** For `catch`: tries another way when the media is to blame, and passes any other error on. */
export function onBadMedia<T>(otherwise: (failure: Failure) => T): (error: unknown) => T {
  return (error) => {
    if (!isBadMedia(error)) throw error;
    return otherwise(error);
  };
}
