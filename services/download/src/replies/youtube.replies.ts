import { z } from 'zod';
import { LAST_RESORT } from '../videos/pictures.js';
import { figure, word } from '../ytdlp/reports.js';
import type { ReplyReader } from './site-facts.js';

const maybe = <S extends z.ZodType>(schema: S) => schema.optional().catch(undefined);
const listOf = <S extends z.ZodType>(item: S) => z.array(item).catch([]);

const Stream = z.object({
  itag: z.unknown().optional(),
  width: figure,
  height: figure,
  url: word,
  xtags: word,
});

const Tab = z.object({
  tabRenderer: z.object({
    content: z.object({
      sectionListRenderer: z.object({
        contents: listOf(z.object({ channelAgeGateRenderer: maybe(z.object({})) })),
      }),
    }),
  }),
});

const Continued = z.object({
  appendContinuationItemsAction: maybe(z.object({ continuationItems: listOf(z.unknown()) })),
});

/** A player's reply, a channel's page, or a further page of a listing. */
const Reply = z.object({
  playabilityStatus: maybe(z.object({ status: word })),
  videoDetails: maybe(z.object({ title: word })),
  streamingData: maybe(z.object({ formats: listOf(Stream), adaptiveFormats: listOf(Stream) })),
  contents: maybe(z.object({ twoColumnBrowseResultsRenderer: z.object({ tabs: listOf(maybe(Tab)) }) })),
  onResponseReceivedActions: listOf(Continued),
});

/** The tag `sr=1` is in a stream's address, and beside it as a protocol buffer. */
function isUpscaled({ url = '', xtags = '' }: z.infer<typeof Stream>): boolean {
  return (
    /xtags=([^&]*(%3A|:))?sr(%3D|=)1/i.test(url) || Buffer.from(xtags, 'base64').includes('\x02sr\x12\x011')
  );
}

export const youtubeReplies: ReplyReader = {
  variables: ['ytInitialPlayerResponse', 'ytInitialData'],

  read(content) {
    const reply = Reply.safeParse(content).data;
    if (!reply) return {};
    const { status } = reply.playabilityStatus ?? {};
    const { formats = [], adaptiveFormats = [] } = reply.streamingData ?? {};
    const streams = [...formats, ...adaptiveFormats].filter(
      ({ itag }) => String(itag) !== LAST_RESORT.format,
    );
    const sections = reply.contents?.twoColumnBrowseResultsRenderer.tabs.flatMap(
      (tab) => tab?.tabRenderer.content.sectionListRenderer.contents ?? [],
    );
    return {
      pictures: streams
        .filter((stream) => stream.height && !isUpscaled(stream))
        .map(({ width, height }) => ({ width, height })),
      // Of a deleted video, the status is ERROR.
      isStillShown: status === 'OK' || (status === 'UNPLAYABLE' && reply.videoDetails?.title !== undefined),
      isAgeGated: sections?.some((section) => section.channelAgeGateRenderer) ?? false,
      hasEmptyPage: reply.onResponseReceivedActions.some(
        (action) => action.appendContinuationItemsAction?.continuationItems.length === 0,
      ),
    };
  },
};
