import { type Refusal, REFUSALS } from '../refusals.js';
import type { ServedFormat, StandInVideo } from '../video.js';
import { text } from './page.js';

const STATUSES: Partial<Record<Refusal, string>> = {
  private: 'LOGIN_REQUIRED',
  age: 'LOGIN_REQUIRED',
  bot: 'LOGIN_REQUIRED',
  gone: 'ERROR',
  unexplained: 'ERROR',
  premiere: 'LIVE_STREAM_OFFLINE',
};

/** Of these YouTube tells nothing, not even a title. */
const UNDESCRIBED: Refusal[] = ['private', 'gone', 'unexplained', 'bot'];

/** `sr=1`, as a protocol buffer. */
const UPSCALED_TAG = 'CgcKAnNyEgEx';

const NOT_BEGUN = { status: 'LIVE_STREAM_OFFLINE', reason: 'This live event will begin in a few moments.' };

export function refusedPlayer(refusal: Refusal, video?: StandInVideo) {
  const playabilityStatus = { status: STATUSES[refusal] ?? 'UNPLAYABLE', reason: REFUSALS[refusal] };
  return { playabilityStatus, ...(video && !UNDESCRIBED.includes(refusal) && detailsOf(video)) };
}

/** What `youtubei/v1/player` answers one client. */
export function player(video: StandInVideo, formats: ServedFormat[], client: string) {
  if (video.spec.liveStatus === 'is_upcoming') return { playabilityStatus: NOT_BEGUN, ...detailsOf(video) };
  const isMuxed = ({ vcodec, acodec }: ServedFormat) => vcodec !== 'none' && acodec !== 'none';
  const streams = (some: ServedFormat[]) => some.map((format) => streamOf(format, client));
  return {
    playabilityStatus: { status: 'OK' },
    ...detailsOf(video),
    streamingData: {
      formats: streams(formats.filter(isMuxed)),
      adaptiveFormats: streams(formats.filter((format) => !isMuxed(format))),
    },
    captions: { playerCaptionsTracklistRenderer: captionsOf(video) },
  };
}

function detailsOf({ id, title, spec, duration, uploadDate }: StandInVideo) {
  const { liveStatus = spec.tab === 'streams' ? 'was_live' : 'not_live' } = spec;
  const videoDetails = {
    videoId: spec.info?.id ?? id,
    title,
    shortDescription: spec.description ?? '',
    lengthSeconds: String(Math.round(duration ?? 0)),
    keywords: spec.info?.tags,
    channelId: spec.channel?.id,
    isPrivate: false,
    isLiveContent: liveStatus !== 'not_live',
    isLive: liveStatus === 'is_live',
    isUpcoming: liveStatus === 'is_upcoming',
    isPostLiveDvr: liveStatus === 'post_live',
  };
  const playerMicroformatRenderer = {
    uploadDate: uploadDate ? `${uploadDate}T05:00:00-07:00` : undefined,
    isShortsEligible: spec.tab === 'shorts',
  };
  return { videoDetails, microformat: { playerMicroformatRenderer } };
}

function streamOf(format: ServedFormat, client: string) {
  const { url, ext, vcodec, acodec, withheld, upscaled, language, language_preference: rank } = format;
  const codecs = [vcodec, acodec?.replace('aac', 'mp4a.40.2')].filter((codec) => codec && codec !== 'none');
  const type = `${vcodec === 'none' ? 'audio' : 'video'}/${ext === 'mkv' ? 'x-matroska' : ext}`;
  // yt-dlp has a token for `mweb` only if it was given one, and skips that client's formats otherwise.
  const isGiven = !withheld || (withheld === 'without a token' && client === 'MWEB');
  const track = {
    id: `${language ?? (rank === 10 ? 'en' : 'de')}.4`,
    displayName: rank === 10 ? 'original' : 'dub',
  };
  return {
    itag: format.format_id,
    url: isGiven ? `${url}${upscaled ? '?xtags=sr%3D1' : ''}` : undefined,
    xtags: upscaled ? UPSCALED_TAG : undefined,
    mimeType: codecs.length > 0 ? `${type}; codecs="${codecs.join(', ')}"` : type,
    width: format.width,
    height: format.height,
    fps: format.fps,
    targetDurationSec: format.segmentSeconds,
    bitrate: format.abr && format.abr * 1000,
    contentLength: format.filesize?.toString(),
    audioTrack: rank === undefined ? undefined : track,
  };
}

function captionsOf({ id, spec }: StandInVideo) {
  const { subtitles = {}, autoSubtitles = {}, translatedInto = [] } = spec;
  const track = (name: string, kind?: 'asr') => {
    const [lang = ''] = name.split('.');
    const query = new URLSearchParams({ v: id, name, lang, ...(kind && { kind }) });
    if (spec.subtitlesWithheld) query.set('exp', 'xpe');
    const baseUrl = `https://www.youtube.com/api/timedtext?${query.toString()}`;
    const vssId = `${kind ? 'a' : ''}.${name}`;
    return { baseUrl, vssId, languageCode: lang, name: text(lang), kind, isTranslatable: true };
  };
  const spoken = Object.keys(autoSubtitles);
  return {
    captionTracks: [
      ...Object.keys(subtitles).map((name) => track(name)),
      ...spoken.map((name) => track(name, 'asr')),
    ],
    translationLanguages: [...spoken, ...translatedInto].map((languageCode) => ({
      languageCode,
      languageName: text(languageCode),
    })),
  };
}
