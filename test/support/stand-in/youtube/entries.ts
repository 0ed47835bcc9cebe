import { StandInSource } from '../source.js';
import { StandInVideo } from '../video.js';

const PLACEHOLDERS: Record<string, string> = { private: '[Private video]', gone: '[Deleted video]' };
const DAY = new Intl.DateTimeFormat('en', { dateStyle: 'medium', timeZone: 'UTC' });

/** One entry of a listing, as a visitor who reads `language` sees it. */
export function entryOf(entry: unknown, tab: string | undefined, language: string) {
  if (entry === null) return { lockupViewModel: {} };
  if (!(entry instanceof StandInVideo)) {
    const contentId = entry instanceof StandInSource ? entry.id : 'RDsomeonesMix';
    return { lockupViewModel: { contentId, contentType: 'LOCKUP_CONTENT_TYPE_PLAYLIST' } };
  }

  const { id, spec } = entry;
  const placeholder = PLACEHOLDERS[spec.refusal ?? ''];
  const title = { content: placeholder ?? ((language === 'en' && spec.englishTitle) || entry.title) };
  if (tab === 'shorts') {
    const onTap = { innertubeCommand: { reelWatchEndpoint: { videoId: id } } };
    return { shortsLockupViewModel: { entityId: id, onTap, overlayMetadata: { primaryText: title } } };
  }
  const overlays = [
    { thumbnailBottomOverlayViewModel: { badges: [{ thumbnailBadgeViewModel: badgeOf(entry) }] } },
  ];
  const metadataRows = [{ metadataParts: [{ text: { content: ageOf(entry) }, accessibilityLabel: '' }] }];
  const metadata = placeholder ? undefined : { contentMetadataViewModel: { metadataRows } };
  return {
    lockupViewModel: {
      contentId: id,
      contentType: 'LOCKUP_CONTENT_TYPE_VIDEO',
      contentImage: placeholder ? undefined : { thumbnailViewModel: { overlays } },
      metadata: { lockupMetadataViewModel: { title, metadata } },
    },
  };
}

function badgeOf({ duration, spec: { liveStatus } }: StandInVideo) {
  if (liveStatus === 'is_live') return { text: 'LIVE', badgeStyle: 'THUMBNAIL_OVERLAY_BADGE_STYLE_LIVE' };
  if (liveStatus === 'is_upcoming') return { text: 'Upcoming' };
  return duration ? { text: new Date(duration * 1000).toISOString().slice(11, 19) } : {};
}

/** YouTube says "2 years ago". A date, which yt-dlp reads too, is the same on any day. */
function ageOf({ uploadDate, spec: { tab, liveStatus } }: StandInVideo): string {
  const day = uploadDate ? DAY.format(new Date(uploadDate)) : '';
  return tab === 'streams' || liveStatus === 'was_live' ? `Streamed live on ${day}` : day;
}
