import type { SongCredit } from '#libs/contracts';
import { fileStemOf, parseSong } from '#libs/songs';
import { safeName } from '#libs/text';
import { oneLine } from '../../output.js';
import { byGroup, type ExportedVideo, extensionOf, type Group } from '../exported-video.js';
import type { Copy, ExportFile, Layout } from '../layout.js';
import { type Names, numbered } from '../names.js';
import { episodeNfo, showNfo, songNfo } from './nfo.js';

// Together these keep a whole path near 220 characters, within the 260 that older Windows programs take.
const CHANNEL_BYTES = 60;
const TITLE_BYTES = 120;
const PLAYLIST = 'playlist.m3u';

export interface LibraryOptions {
  /** Whether a video that was not archived as a song is one if its title reads as one. */
  readonly songs?: boolean;
}

interface Item {
  readonly video: ExportedVideo;
  /** Its files' path, without their endings. */
  readonly stem: string;
  readonly label: string;
  readonly nfo: () => string;
  /** What the players look for after the stem, for a picture. */
  readonly pictureMarks: readonly string[];
}

type Song = ExportedVideo & { readonly credit: SongCredit };

export function libraryLayout({ songs }: LibraryOptions): Layout {
  const asSong = (video: ExportedVideo): ExportedVideo | Song => {
    if (video.song) return { ...video, ...video.song };
    const credit = songs ? parseSong(video.title, { channel: video.channel?.name }) : null;
    return credit ? { ...video, credit } : video;
  };
  const isSong = (video: ExportedVideo | Song) => 'credit' in video;

  return (videos, names) => {
    const groups = byGroup(videos, (video) => video);
    const folderOf = ({ name }: Group, turn: number) =>
      numbered(safeName(name, CHANNEL_BYTES) || 'Channel', turn);
    const channels = names.give('channel', groups, folderOf, [PLAYLIST]).map(([group, folder]) => {
      const all = group.items.map(asSong);
      const others = all.filter((video) => !isSong(video));
      const items = [...episodesOf(others, folder, names), ...songsOf(all.filter(isSong), folder, names)];
      return { items, show: others.length > 0 ? showFiles(group, others, folder) : [] };
    });
    const items = channels.flatMap((channel) => channel.items);
    return [
      ...channels.flatMap(({ show }) => show),
      ...items.flatMap(filesOf),
      { path: PLAYLIST, render: () => playlistOf(items) },
    ];
  };
}

/** A season is a year. An episode is its month, its day and its place in that day, so a later find renumbers nothing. */
function episodesOf(videos: readonly ExportedVideo[], folder: string, names: Names): Item[] {
  const codeOf = ({ day }: ExportedVideo, turn: number) => {
    const episode = Number(day.slice(5, 7) + day.slice(8)) * 100 + turn;
    return `${folder}/Season ${day.slice(0, 4)}/S${day.slice(0, 4)}E${String(episode).padStart(6, '0')}`;
  };
  return names.give('episode', videos, codeOf).map(([video, code]) => ({
    video,
    stem: [code, safeName(video.title, TITLE_BYTES)].filter(Boolean).join(' - '),
    label: `${video.group.name} - ${video.title}`,
    nfo: () => episodeNfo(video, Number(video.day.slice(0, 4)), Number(code.slice(-6))),
    // The first is for Kodi and Jellyfin, and the second for Plex.
    pictureMarks: ['-thumb', ''],
  }));
}

function songsOf(songs: readonly Song[], folder: string, names: Names): Item[] {
  const stemOf = ({ credit }: Song, turn: number) => `${folder}/${numbered(fileStemOf(credit), turn)}`;
  return names.give('song', songs, stemOf).map(([video, stem]) => ({
    video,
    stem,
    label: `${video.credit.artist} - ${video.credit.title}`,
    nfo: () => songNfo(video, video.credit),
    pictureMarks: [''],
  }));
}

function showFiles(group: Group, episodes: readonly ExportedVideo[], folder: string): ExportFile[] {
  const from = episodes.find(({ poster }) => poster)?.poster;
  return [
    { path: `${folder}/tvshow.nfo`, render: () => showNfo(group) },
    ...(from ? [{ path: `${folder}/poster${extensionOf(from)}`, from }] : []),
  ];
}

function filesOf({ video, stem, nfo, pictureMarks }: Item): ExportFile[] {
  const { key, media, poster, subtitles } = video;
  const copy = (from: Copy['from'], mark = '') => ({
    path: stem + mark + extensionOf(from),
    video: key,
    from,
  });
  return [
    copy(media),
    ...(poster ? pictureMarks.map((mark) => copy(poster, mark)) : []),
    ...subtitles.map((file) => copy(file, `.${file.language}`)),
    { path: `${stem}.nfo`, video: key, render: nfo },
  ];
}

function playlistOf(items: readonly Item[]): string {
  const entries = items
    .toSorted((a, b) => (a.stem < b.stem ? -1 : 1))
    .flatMap(({ video, stem, label }) => [
      `#EXTINF:${Math.round(video.duration)},${oneLine(label)}`,
      // A line that begins with # is a comment.
      stem.replace(/^#/, './#') + extensionOf(video.media),
    ]);
  return ['#EXTM3U', ...entries, ''].join('\n');
}
