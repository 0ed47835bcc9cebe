import type { DownloadVideo, Ticket } from '#libs/contracts';
import { formatOf } from '#libs/formats';
import { replyArguments } from '../replies/replies.js';
import { keyPattern } from '../videos/subtitles.js';
import { PHRASES } from './phrases.js';
import type { YtDlpSettings } from './ytdlp.settings.js';

/** Every file of a download is `MEDIA_STEM.EXTENSION`, so no title or id ever becomes a path. */
export const MEDIA_STEM = 'media';
export const INFO_NAME = 'info.json';

const BEFORE_DOWNLOAD =
  'id,extractor,title,original_url,duration,upload_date,timestamp,media_type,live_status,' +
  'release_timestamp,filesize,filesize_approx,playlist_id,playlist_count';
const PROGRESS = 'status,downloaded_bytes,total_bytes,total_bytes_estimate,speed';

export function commonArguments(settings: YtDlpSettings, ffmpeg: string, allowGeneric: boolean): string[] {
  const { proxy } = settings;
  return [
    ['--ignore-config', '--no-update', '--no-colors'],
    ['--encoding', 'utf-8'],
    ['--socket-timeout', '30'],
    // The long retries are intake's, which can make them without holding a slot.
    ['--retries', '3'],
    allowGeneric ? [] : ['--use-extractors', 'default,-generic'],
    // yt-dlp takes this for a path, and would not look a bare name up.
    ffmpeg.includes('/') ? ['--ffmpeg-location', ffmpeg] : [],
    proxy ? ['--proxy', proxy] : [],
    // yt-dlp crashes on a date of 00000000, and cannot unset one. The year 1 reads as no date.
    ['--replace-in-metadata', 'upload_date', '^0000.*', '00010101'],
  ].flat();
}

export function videoArguments(job: DownloadVideo, maxBytes: number): string[] {
  const { ticket, failures, betterThan, longerThan, bytesPerSecond } = job;
  const isPlainFile = job.site === 'web' && job.videoId !== null;
  return [
    // Generic comes last of some 1,800 extractors, and matching the rest first doubles the cost of a run.
    isPlainFile ? ['--use-extractors=-all,generic,html5'] : [],
    ['--no-playlist', '--playlist-items', '1', '--no-write-playlist-metafiles'],
    ['--output', `${MEDIA_STEM}.%(ext)s`],
    formatArguments(job),
    // Judges the chosen format before any of it is fetched. yt-dlp then ends well, and prints nothing.
    betterThan ? ['--match-filters', `height>${betterThan} & width>?${betterThan}`] : [],
    longerThan ? ['--match-filters', `duration>${Math.floor(longerThan)}`] : [],
    // Falls down to a format that can be fetched, at the price of a trial of each. The first attempt insists.
    failures > 0 ? ['--check-formats'] : [],
    bytesPerSecond ? ['--limit-rate', String(bytesPerSecond)] : [],
    subtitleArguments(ticket),
    replyArguments(job.site),
    ['--write-thumbnail'],
    // In place of --write-info-json, which a lone surrogate in any text makes fail the whole download.
    ['--print-to-file', 'video:%()j', INFO_NAME],
    ['--max-filesize', String(Math.round(maxBytes))],
    // By default a missing fragment is skipped, which leaves a hole in the video.
    ['--abort-on-unavailable-fragments'],
    // Makes a failed subtitle a warning. Every other error still ends in exit code 1.
    ['--ignore-errors'],
    ['--print', `video:{"found":%(.{${BEFORE_DOWNLOAD}})j}`],
    ['--print', 'after_move:{"saved":%(filepath)j,"timing":%(.{duration,chapters})j}'],
    ['--progress', '--newline', '--progress-delta', '0.5'],
    [
      '--progress-template',
      `download:{"progress":%(progress.{${PROGRESS}})j,"format":%(info.format_id|null)j}`,
    ],
  ].flat();
}

/** Leaves out a picture that the site has enlarged. It is taken only when there is no other. */
const REAL = PHRASES.upscaled.map(({ text }) => `[format_note!*=?${text}]`).join('');

function formatArguments({ site, ticket: { profile, options } }: DownloadVideo): string[] {
  const format = formatOf(profile);
  // The profile's own codecs need no encoding.
  const video = format?.video ? `vcodec:${format.video}` : 'vcodec';
  const audio = format ? `acodec:${format.audio}` : 'acodec';
  // Bilibili measures each file's frame rate, so two of one class differ by chance. The class tells 30 from 60.
  const rate = site === 'bilibili' ? 'quality' : 'fps';
  // Dolby Vision lies above 12, and few players can show it.
  const picture = format ? ['hdr:sdr', rate] : ['hdr:12', rate];
  // `lang` ranks the original above a dub, whatever their bitrates. It must follow the picture's fields,
  // or a small format that carries the original sound would beat a large one that carries none.
  const order = [`res:${options.maxHeight}`, ...picture, video, 'lang', audio];
  const choice = format?.video === null ? 'ba/b' : `bv*${REAL}+ba/b${REAL}/bv*+ba/b`;
  return ['--format', choice, '--format-sort', order.join(',')];
}

function subtitleArguments({ options }: Pick<Ticket, 'options'>): string[] {
  const { subtitleLanguages: languages } = options;
  if (languages?.length === 0) return [];
  return [
    ['--write-subs', '--sub-format', 'vtt/srt/best'],
    // Sites list their chat replays as subtitles.
    ['--sub-langs', languages?.map(keyPattern).join(',') ?? 'all,-live_chat,-rechat,-danmaku,-comments'],
  ].flat();
}

/**
 * Automatic subtitles take a run of their own: one `--sub-langs` serves both kinds, and what finds the
 * uploader's would also ask for machine translations, of which there are some 150.
 */
export function automaticSubtitleArguments(keys: readonly string[]): string[] {
  return [
    ['--load-info-json', INFO_NAME, '--skip-download', '--ignore-errors', '--quiet'],
    ['--output', `${MEDIA_STEM}.%(ext)s`],
    ['--write-auto-subs', '--sub-format', 'vtt/srt/best', '--sub-langs', keys.join(',')],
  ].flat();
}

export const THUMBNAIL_ARGUMENTS = [
  ['--write-all-thumbnails', '--skip-download', '--ignore-no-formats-error', '--quiet'],
  ['--output', `${MEDIA_STEM}.%(ext)s`],
].flat();
