import { z } from 'zod';
import { type Asked, pageOf, type Reply } from '../route.js';

/** With a signature timestamp and no challenge in any address, yt-dlp never fetches or runs the player. */
const CONFIG = {
  VISITOR_DATA: 'CgtzdGFuZC1pbi0wMQ%3D%3D',
  PLAYER_JS_URL: '/s/player/0000aaaa/player_ias.vflset/en_US/base.js',
  INNERTUBE_API_KEY: 'stand-in',
  STS: 20_000,
};

/** What yt-dlp posts to `youtubei/v1`. */
export const ApiCall = z.object({
  context: z.object({ client: z.object({ clientName: z.string(), hl: z.string().default('en') }) }),
  videoId: z.string().default(''),
  browseId: z.string().optional(),
  continuation: z.string().default(''),
});

/** A page of YouTube's, which hands its data to its scripts as variables. */
export function youtubePage(
  { signedIn }: Asked,
  variables: Record<string, unknown> = {},
  client = 'WEB',
): Reply {
  const config = {
    ...CONFIG,
    INNERTUBE_CONTEXT: { client: { clientName: client, clientVersion: '2.20260601.00.00' } },
    ...(signedIn && { DATASYNC_ID: '1001||', SESSION_INDEX: '0' }),
  };
  const given = Object.entries(variables).filter(([, value]) => value !== undefined);
  return pageOf(
    `ytcfg.set(${JSON.stringify(config)});`,
    ...given.map(([name, value]) => `var ${name} = ${JSON.stringify(value)};`),
  );
}

export const text = (simpleText: string | undefined) => ({ simpleText });
