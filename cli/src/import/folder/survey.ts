import { pMapIterable } from 'p-map';
import { note } from '../../output.js';
import { costOf, type Estimate, NO_COST, sumOf, type Terms } from './estimate.js';
import { entryOf, type FolderEntry, type FolderReport, whySkipped } from './folder-report.js';
import type { Library, LibraryVideo, ShelvedVideo } from './library.js';
import type { VideoSender } from './video-sender.js';

const AT_ONCE = 4;
const PROGRESS_VIDEOS = 1_000;
/** Two copies of one video differ by less, however they were made. */
const SAME_LENGTH_SECONDS = 1;

/** All that is remembered of a video between the survey and its turn. */
interface Candidate {
  readonly path: string;
  readonly isGuess: boolean;
  readonly seconds: number;
  readonly cost: Estimate;
  /** Set if the archive has it already. */
  readonly held?: FolderEntry;
}

export interface Survey {
  /** Of the media files to take. */
  readonly paths: ReadonlySet<string>;
  readonly estimate: Estimate;
}

/** Looks through a whole library, changing nothing, and reports all that will not be taken. */
export async function survey(library: Library, sender: VideoSender, report: FolderReport): Promise<Survey> {
  const look = async (shelved: ShelvedVideo) => {
    try {
      const video = await shelved.read();
      return { video, isHeld: await sender.isHeld(video) };
    } catch (error) {
      return { path: shelved.path, reason: whySkipped(error) };
    }
  };

  const best = new Map<string, Candidate>();
  const shelved = library.videos((file) => report.skip(file));
  for await (const seen of pMapIterable(shelved, look, { concurrency: AT_ONCE })) {
    if (++report.media % PROGRESS_VIDEOS === 0) note(`looked at ${report.media} videos`);
    if (!seen.video) {
      report.skip(seen);
      continue;
    }
    const { video, isHeld } = seen;
    if (!isHeld) await sender.carrier.check?.(video);
    const key = `${video.site}/${video.videoId}`;
    const candidate = candidateOf(video, isHeld, sender.terms);
    const [kept = candidate, twin] = [best.get(key), candidate]
      .filter((each) => each !== undefined)
      .sort(bestFirst);
    best.set(key, kept);
    if (twin)
      report.skip({ path: twin.path, reason: `It has the same id as ${kept.path}${whyBetter(kept, twin)}.` });
  }

  const paths = new Set<string>();
  let estimate = NO_COST;
  for (const { path, cost, held } of best.values()) {
    if (held) report.add(held);
    else {
      paths.add(path);
      estimate = sumOf(estimate, cost);
    }
  }
  return { paths, estimate };
}

function candidateOf(video: LibraryVideo, isHeld: boolean, terms: Terms): Candidate {
  const { path, isGuess, header } = video;
  const held = isHeld ? { ...entryOf(video), outcome: 'already_archived' as const } : undefined;
  return { path, isGuess, seconds: header?.seconds ?? 0, cost: costOf(video, terms), held };
}

/** A chapter or a clip has the id of the whole video. */
function bestFirst(a: Candidate, b: Candidate): number {
  const longer = Math.abs(a.seconds - b.seconds) < SAME_LENGTH_SECONDS ? 0 : b.seconds - a.seconds;
  return Number(a.isGuess) - Number(b.isGuess) || longer || b.cost.bytes - a.cost.bytes;
}

function whyBetter(kept: Candidate, twin: Candidate): string {
  if (kept.seconds - twin.seconds >= SAME_LENGTH_SECONDS) return ', which is longer';
  return kept.cost.bytes > twin.cost.bytes ? ', which is larger' : '';
}
