import { z } from 'zod';
import type { Picture } from '../videos/pictures.js';
import type { ReplyReader } from './site-facts.js';

/** Bilibili numbers its classes of picture. Those of one height differ in frame rate, bitrate or range. */
const HEIGHTS = new Map([
  [6, 240],
  [16, 360],
  [32, 480],
  [64, 720],
  [74, 720],
  [80, 1080],
  [112, 1080],
  [116, 1080],
  [120, 2160],
  [127, 4320],
]);

const Parts = z.array(z.object({ page: z.number() }));
const PartList = z.union([
  z.object({ data: Parts }).transform(({ data }) => data),
  z.object({ videoData: z.object({ pages: Parts }) }).transform(({ videoData }) => videoData.pages),
]);

const PlayInfo = z.object({
  data: z.object({
    support_formats: z.array(z.object({ quality: z.number() })),
    dash: z.object({ video: z.array(z.object({ id: z.number() })) }),
  }),
});

const Entries = z.array(z.unknown()).catch([]);
/** Of an uploader's videos, of a collection or of a series. */
const ListingPage = z.object({
  data: z.object({
    page: z.object({ count: z.number().optional(), total: z.number().optional() }),
    list: z.object({ vlist: Entries }).optional(),
    archives: Entries,
  }),
});

/** A class names a box that the picture fits, so only those above the best one that was given tell anything. */
function withheldPictures({ support_formats: listed, dash }: z.infer<typeof PlayInfo>['data']): Picture[] {
  const given = Math.max(0, ...dash.video.map(({ id }) => HEIGHTS.get(id) ?? 0));
  return listed
    .map(({ quality }) => ({ height: HEIGHTS.get(quality) ?? 0 }))
    .filter(({ height }) => height > given);
}

function isEmpty({ page, list, archives }: z.infer<typeof ListingPage>['data']): boolean {
  return (page.count ?? page.total ?? 0) > 0 && (list?.vlist ?? archives).length === 0;
}

export const bilibiliReplies: ReplyReader = {
  variables: ['__INITIAL_STATE__', '__playinfo__'],

  read(reply) {
    const [play, page] = [PlayInfo.safeParse(reply).data, ListingPage.safeParse(reply).data];
    return {
      parts: PartList.safeParse(reply).data?.length ?? 1,
      pictures: play ? withheldPictures(play.data) : [],
      hasEmptyPage: page !== undefined && isEmpty(page.data),
    };
  },
};
