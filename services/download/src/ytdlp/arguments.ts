import type { DownloadVideo, Ticket } from '#libs/contracts';
import { formatOf } from '#libs/formats';
import type { YtDlpSettings } from './ytdlp.settings.js';

/** Every file of a download is `MEDIA_STEM.EXTENSION`, so no title or id ever becomes a path. */
export const MEDIA_STEM = 'media';
export const INFO_NAME = 'info.json';

const BEFORE_DOWNLOAD =
  'id,extractor,title,original_url,duration,upload_date,timestamp,media_type,live_status,' +
  'release_timestamp,filesize,filesize_approx,playlist_id,playlist_count';
const PROGRESS = 'status,downloaded_bytes,total_bytes,total_bytes_estimate,speed';

export function commonArguments(settings: YtDlpSettings, ffmpeg: string, allowGeneric: boolean): string[] {
  const { proxy, poToken, poTokenProvider } = settings;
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
    poToken ? ['--extractor-args', `youtube:po_token=${poToken}`] : [],
    poTokenProvider ? ['--extractor-args', `youtubepot-bgutilhttp:base_url=${poTokenProvider}`] : [],
  ].flat();
}

export function videoArguments(job: DownloadVideo, maxBytes: number): string[] {
  const { ticket, failures, betterThan, bytesPerSecond } = job;
  const isPlainFile = job.site === 'web' && job.videoId !== null;
  return [
    // Generic comes last of some 1,800 extractors, and matching the rest first doubles the cost of a run.
    isPlainFile ? ['--use-extractors=-all,generic,html5'] : [],
    ['--no-playlist', '--playlist-items', '1', '--no-write-playlist-metafiles'],
    ['--output', `${MEDIA_STEM}.%(ext)s`],
    formatArguments(ticket),
    // Judges the chosen format before any of it is fetched. yt-dlp then ends well, and prints nothing.
    betterThan === undefined ? [] : ['--match-filters', `height>${betterThan} & width>?${betterThan}`],
    // Falls down to a format that can be fetched, at the price of a trial of each. The first attempt insists.
    failures > 0 ? ['--check-formats'] : [],
    bytesPerSecond ? ['--limit-rate', String(bytesPerSecond)] : [],
    subtitleArguments(ticket),
    ['--write-thumbnail'],
    // In place of --write-info-json, which a lone surrogate in any text makes fail the whole download.
    ['--print-to-file', 'video:%()j', INFO_NAME],
    ['--max-filesize', String(Math.round(maxBytes))],
    // By default a missing fragment is skipped, which leaves a hole in the video.
    ['--abort-on-unavailable-fragments'],
    // Makes a failed subtitle a warning. Every other error still ends in exit code 1.
    ['--ignore-errors'],
    ['--print', `video:{"found":%(.{${BEFORE_DOWNLOAD}})j}`],
    ['--print', 'after_move:{"saved":%(filepath)j}'],
    ['--progress', '--newline', '--progress-delta', '0.5'],
    [
      '--progress-template',
      `download:{"progress":%(progress.{${PROGRESS}})j,"format":%(info.format_id|null)j}`,
    ],
  ].flat();
}

function formatArguments({ profile, options }: Pick<Ticket, 'profile' | 'options'>): string[] {
  const format = formatOf(profile);
  // The profile's own codecs need no encoding.
  const video = format?.video ? `vcodec:${format.video}` : 'vcodec';
  const audio = format ? `acodec:${format.audio}` : 'acodec';
  // `lang` ranks the original above a dub, whatever their bitrates. It must follow the picture's fields,
  // or a small format that carries the original sound would beat a large one that carries none.
  const order = [`res:${options.maxHeight}`, 'fps', 'hdr:sdr', video, 'lang', audio];
  return ['--format', format?.video === null ? 'ba/b' : 'bv*+ba/b', '--format-sort', order.join(',')];
}

function subtitleArguments({ options }: Pick<Ticket, 'options'>): string[] {
  const { subtitleLanguages: languages, autoSubtitles } = options;
  if (languages?.length === 0) return [];
  return [
    ['--write-subs', '--sub-format', 'vtt/srt/best'],
    // Sites list their chat replays as subtitles.
    ['--sub-langs', languages?.join(',') ?? 'all,-live_chat,-rechat,-danmaku,-comments'],
    autoSubtitles && languages ? ['--write-auto-subs'] : [],
  ].flat();
}

/**
 * Speech recognition in the spoken language alone. It takes a run of its own: one `--sub-langs` serves both
 * kinds of subtitle, and `all` would ask for a machine translation into each of some 150 languages.
 */
export function spokenSubtitleArguments(language: string): string[] {
  return [
    ['--load-info-json', INFO_NAME, '--skip-download', '--ignore-errors', '--quiet'],
    ['--output', `${MEDIA_STEM}.%(ext)s`],
    ['--write-auto-subs', '--sub-format', 'vtt/srt/best', '--sub-langs', language],
  ].flat();
}

export const THUMBNAIL_ARGUMENTS = [
  ['--write-all-thumbnails', '--skip-download', '--ignore-no-formats-error', '--quiet'],
  ['--output', `${MEDIA_STEM}.%(ext)s`],
].flat();
