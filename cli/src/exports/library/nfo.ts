// The files from which Kodi and Jellyfin take what they show.
import type { SongCredit } from '#libs/contracts';
import { xmlDocument } from '#libs/text';
import type { ExportedVideo, Group } from '../exported-video.js';

export function showNfo({ key, name }: Group): string {
  return xmlDocument({
    tvshow: { title: name, uniqueid: { '@type': 'reprise', '@default': 'true', '#text': key } },
  });
}

export function episodeNfo(video: ExportedVideo, season: number, episode: number): string {
  const { title, group, day } = video;
  return xmlDocument({
    episodedetails: { title, showtitle: group.name, season, episode, aired: day, ...factsOf(video) },
  });
}

export function songNfo(video: ExportedVideo, { artist, title }: SongCredit): string {
  return xmlDocument({ musicvideo: { title, artist, premiered: video.uploadDate, ...factsOf(video) } });
}

function factsOf({ site, id, description, duration, channel, tags, archivedAt }: ExportedVideo) {
  return {
    plot: description,
    runtime: Math.ceil(duration / 60),
    studio: channel?.name,
    tag: tags,
    dateadded: archivedAt.slice(0, 19).replace('T', ' '),
    uniqueid: { '@type': site, '@default': 'true', '#text': id },
  };
}
