import { type Identity, ListDeletions, Site, VideoPage } from '#libs/contracts';
import { identify } from '#libs/sites';
import type { ApiClient } from '../api-client.js';

export const VIDEO_ARGUMENT = ['<video>', 'its id, SITE/ID, or its address'] as const;

/** The video that a person means. Only an admin may look among those that are not `visible`. */
export async function nameVideo(
  client: ApiClient,
  typed: string,
  visibility: 'any' | 'visible' = 'any',
): Promise<Identity> {
  const [site = '', ...rest] = typed.split('/');
  if (rest.length > 0 && Site.safeParse(site).success) return { site, videoId: rest.join('/') };
  if (rest.length > 0) {
    const address = identify(typed, URL.canParse(typed) ? [new URL(typed).host] : []);
    if (address.videoId !== null) return { site: address.site, videoId: address.videoId };
    throw new Error("This address does not show the video's id. Name it as SITE/ID.");
  }

  const { items } = await client.get('/videos', VideoPage, { q: typed, visibility });
  const held = items.filter(({ id }) => id === typed).map((video) => video.site);
  const [only, ...others] =
    held.length > 0 || visibility === 'visible' ? held : await sitesWithTombstone(client, typed);
  if (!only) throw new Error(`No video ${typed} is archived.`);
  if (others.length > 0)
    throw new Error(`More than one site has a video ${typed}. Name it as ${only}/${typed}.`);
  return { site: only, videoId: typed };
}

export function pathOf({ site, videoId }: Identity): string {
  return `${site}/${encodeURIComponent(videoId)}`;
}

async function sitesWithTombstone(client: ApiClient, id: string): Promise<string[]> {
  const purged = await client.list('/trash', ListDeletions.reply, { stage: 'purged' });
  return purged.filter(({ videoId }) => videoId === id).map(({ site }) => site);
}
