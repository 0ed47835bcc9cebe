import type { StandIn } from '../index.js';
import type { Refusal } from '../refusals.js';
import { type Asked, pageOf, type Reply, type Route } from '../route.js';
import type { ServedFormat, StandInVideo } from '../video.js';

/** Bilibili's numbers for its classes of picture, by height. */
const QUALITIES: Record<number, number> = { 240: 6, 360: 16, 480: 32, 720: 64, 1080: 80, 2160: 120 };
/** Its web API signs each request with a key that is spelt out in two file names. */
const SIGNING_KEY = { img_url: `/${'a'.repeat(32)}.png`, sub_url: `/${'b'.repeat(32)}.png` };

export const data = (content: unknown): Reply => ({ body: { code: 0, data: content } });
const statePage = (state: object) => pageOf(`window.__INITIAL_STATE__=${JSON.stringify(state)};`);

/** The part that a request names by its `cid`. */
export function partAt({ query }: Asked, site: StandIn): StandInVideo | undefined {
  return [...site.videos.values()].find(({ number }) => String(number) === query.cid);
}

function pagesOf(bvid: string, site: StandIn) {
  const parts = [site.videos.get(bvid)];
  while (site.videos.has(`${bvid}_p${parts.length + 1}`))
    parts.push(site.videos.get(`${bvid}_p${parts.length + 1}`));
  return parts.map((part, index) => ({ cid: part?.number, page: index + 1, part: part?.title }));
}

/** It does not say whether a video is deleted or only blocked in the visitor's country. */
function refused(refusal: Refusal): Reply {
  if (refusal === 'flaky') return { status: 503 };
  if (refusal === 'throttled' || refusal === 'bot') return { status: 412 };
  return statePage({ error: { trueCode: ['private', 'members', 'age'].includes(refusal) ? -403 : -404 } });
}

async function page(asked: Asked, site: StandIn): Promise<Reply> {
  const name = asked.url.pathname.split('/')[2] ?? '';
  const bvid = [...site.videos.values()].find(({ number }) => name === `av${number}`)?.id ?? name;
  const video = await site.lookUp(Number(asked.query.p) > 1 ? `${bvid}_p${asked.query.p}` : bvid, asked);
  const refusal = site.refusalOf('bilibili', video, asked);
  if (refusal || !video) return refused(refusal ?? 'gone');

  const { spec, number, uploadDate } = video;
  const cover = (await video.thumbnails()).at(-1);
  const videoData = {
    bvid: spec.info?.id ?? bvid,
    aid: site.videos.get(bvid)?.number,
    cid: number,
    title: site.videos.get(bvid)?.title,
    desc: spec.description ?? '',
    pubdate: uploadDate ? Date.parse(uploadDate) / 1000 : undefined,
    pic: cover === undefined ? undefined : site.addFile(`${video.id}/cover.jpg`, cover, video),
    pages: pagesOf(bvid, site),
  };
  const upData = spec.channel && { name: spec.channel.title, mid: spec.channel.id };
  return statePage({ videoData, upData, tags: spec.info?.tags?.map((tag_name) => ({ tag_name })) });
}

function streamOf({ url, ext, vcodec, acodec, width, height, fps, filesize }: ServedFormat) {
  const isSound = vcodec === 'none';
  return {
    id: isSound ? 30_280 : QUALITIES[height ?? 360],
    baseUrl: url,
    mimeType: `${isSound ? 'audio' : 'video'}/${ext}`,
    codecs: isSound ? acodec : vcodec,
    width,
    height,
    frameRate: fps?.toString(),
    size: filesize,
  };
}

async function playInfo(asked: Asked, site: StandIn): Promise<Reply | undefined> {
  const video = partAt(asked, site);
  if (!video) return undefined;
  const formats = await site.serveFormats(video);
  const given = formats.filter(({ withheld }) => !withheld);
  const heights = new Set(formats.flatMap(({ height }) => height ?? []));
  return data({
    timelength: video.duration && video.duration * 1000,
    support_formats: [...heights].map((height) => ({
      quality: QUALITIES[height],
      new_description: `${height}P`,
    })),
    dash: {
      video: given.filter(({ vcodec }) => vcodec !== 'none').map(streamOf),
      audio: given.filter(({ vcodec }) => vcodec === 'none').map(streamOf),
    },
  });
}

function playerInfo(asked: Asked, site: StandIn): Reply {
  const { spec } = partAt(asked, site) ?? {};
  return data({ need_login_subtitle: spec?.subtitlesWithheld && !asked.signedIn });
}

export const BILIBILI_VIDEOS: Route[] = [
  { at: /^www\.bilibili\.com\/video\//, answer: page },
  { at: /^api\.bilibili\.com\/x\/web-interface\/nav$/, answer: () => data({ wbi_img: SIGNING_KEY }) },
  {
    at: /^api\.bilibili\.com\/x\/player\/pagelist$/,
    answer: ({ query }, site) => data(pagesOf(query.bvid ?? '', site)),
  },
  { at: /^api\.bilibili\.com\/x\/player\/wbi\/playurl$/, answer: playInfo },
  { at: /^api\.bilibili\.com\/x\/player\/wbi\/v2$/, answer: playerInfo },
];
