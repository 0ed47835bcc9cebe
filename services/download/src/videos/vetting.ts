import { type DownloadVideo, Failure, type Identity } from '#libs/contracts';
import { identityOfInfo, reasonToSkip, uploadDateOfInfo } from '#libs/sites';
import type { Found } from '../ytdlp/reports.js';

const UNFINISHED: Readonly<Record<string, string>> = {
  is_upcoming: 'The video has not begun yet.',
  is_live: 'The video is live now, and will be archived when it has ended.',
  post_live: 'The stream has ended, but the site is still processing it.',
};

type Wanted = Pick<DownloadVideo, 'url' | 'site' | 'videoId' | 'rules'>;

/** Says which video yt-dlp found, or refuses it if it is not the one to fetch now. */
export function vet(job: Wanted, found: Found): Identity {
  const identity = identityOf(job, found);
  refuseIfUnwanted(job, found);

  const { live_status: liveStatus, release_timestamp: start } = found;
  const unfinished = UNFINISHED[liveStatus ?? ''];
  if (unfinished) {
    throw new Failure('upcoming', unfinished, { retryAt: start ? new Date(start * 1000) : undefined });
  }
  return identity;
}

export function refuseIfUnwanted(job: Wanted, found: Found): void {
  const { title, duration, live_status: liveStatus } = found;
  const facts = { title, duration, liveStatus, uploadDate: uploadDateOfInfo(found) };
  const isShort = found.media_type === 'short';
  const reasons = job.rules?.map((rules) => reasonToSkip(rules, { ...facts, isShort }));
  if (reasons?.every(Boolean)) throw new Failure('filtered', `Passed over by the rules: ${reasons.at(-1)}.`);
}

export function identityOf(job: Wanted, found: Found): Identity {
  if (found.playlist_id !== undefined && found.playlist_count !== 1) {
    throw new Failure(
      'unsupported_url',
      'The address holds several videos. Ask for each by its own address.',
    );
  }

  const { site, videoId } = job;
  // A plain address is its own identity, wherever it redirects.
  if (site === 'web' && videoId !== null) return { site, videoId };

  const identity = identityOfInfo({ ...found, original_url: job.url });
  if (!identity) throw new Failure('unsupported_url', 'yt-dlp gave the video no usable id.');
  if (videoId === null) return identity;
  if (identity.videoId !== videoId) {
    throw new Failure('download_failed', `The site answered with video ${identity.videoId}, not ${videoId}.`);
  }
  return { site, videoId };
}

export function tooLarge(maxBytes: number): Failure {
  return new Failure(
    'too_large',
    `The video is larger than ${maxBytes / 1e9} GB. See REPRISE_DOWNLOAD_MAX_GB.`,
  );
}
