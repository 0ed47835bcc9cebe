import { z } from 'zod';
import type { Route } from './route.js';

export interface TwitchChannel {
  readonly name: string;
  /** Unset while it is offline. */
  stream?: { readonly id: string; readonly title: string; readonly playlist: string };
}

const Operations = z.array(z.object({ operationName: z.string() }));

/** One channel that keeps no videos of its streams. Put these first in a stand-in's `routes`. */
export function twitchRoutes(channel: TwitchChannel): Route[] {
  const user = () => ({
    displayName: channel.name,
    broadcastSettings: { title: channel.stream?.title },
    stream: channel.stream
      ? { id: channel.stream.id, type: 'live', createdAt: '2024-05-17T12:00:00Z' }
      : null,
    videos: { edges: [] },
  });
  const token = { data: { streamPlaybackAccessToken: { value: 'token', signature: 'signature' } } };
  const variant = '#EXT-X-STREAM-INF:BANDWIDTH=100000,RESOLUTION=160x90,CODECS="avc1.42c00a,mp4a.40.2"';
  return [
    {
      at: /^gql\.twitch\.tv\/gql$/,
      answer: ({ sent }) => ({
        body: Operations.safeParse(sent).data?.map(() => ({ data: { user: user() } })) ?? token,
      }),
    },
    {
      at: /^usher\.ttvnw\.net\//,
      answer: () => channel.stream && { body: `#EXTM3U\n${variant}\n${channel.stream.playlist}\n` },
    },
  ];
}
