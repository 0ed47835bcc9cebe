import fc from 'fast-check';
import { Failure } from '#libs/contracts';
import { identify, identifySource, readAddress } from './read-address.js';
import { isLink } from './sites.js';

const ID = '-Zr7PHNAjJI';
const CHANNEL = 'UCabcdefghijklmnopqrstuv';
const LIST = 'PLabcdefghijklmnop';

const SPELLINGS = [
  'ID',
  '  <https://youtu.be/ID>\n',
  'https://www.youtube.com/watch?v=ID',
  'http://youtube.com/watch/?v=ID&t=5s',
  'HTTPS://M.YOUTUBE.COM/watch?app=desktop&v=ID',
  `https://music.youtube.com/watch?v=ID&list=${LIST}&index=2`,
  'https://www.youtube.com/watch?v=ID?feature=share',
  'www.youtube.com/shorts/ID',
  '//youtube.com/live/ID?feature=share',
  'https://youtu.be/ID?si=abc',
  'https://youtu.be/ID&t=5',
  'https://www.youtube-nocookie.com/embed/ID',
  'https://youtube.googleapis.com/v/ID',
  'https://www.youtube.com/watch_popup?v=ID',
  'https://www.youtube.com/#!v=ID',
  'https://www.youtube.com/attribution_link?a=x&u=%2Fwatch%3Fv%3DID%26feature%3Dshare',
];

const refusal = (text, hosts?) => {
  try {
    return identify(text, hosts);
  } catch (error) {
    return error;
  }
};

describe('a video address', () => {
  it.each(SPELLINGS)('spelled %j names the one YouTube video', (spelling) => {
    expect(identify(spelling.replace('ID', ID))).toEqual({
      kind: 'video',
      site: 'youtube',
      videoId: ID,
      url: `https://www.youtube.com/watch?v=${ID}`,
      allowGeneric: false,
    });
  });

  it.each([
    ['https://www.bilibili.com/video/BV1xx411c7mD/?spm_id_from=333', 'BV1xx411c7mD'],
    ['https://m.bilibili.com/video/bv1xx411c7mD?p=1', 'BV1xx411c7mD'],
    ['https://www.bilibili.com/video/BV1xx411c7mD?p=2', 'BV1xx411c7mD_p2'],
    ['https://player.bilibili.com/player.html?bvid=BV1xx411c7mD', 'BV1xx411c7mD'],
    ['https://www.bilibili.com/video/BV1xx411c7mD/index_2.html', 'BV1xx411c7mD_p2'],
    ['https://player.bilibili.com/player.html?bvid=BV1xx411c7mD&page=3', 'BV1xx411c7mD_p3'],
    ['https://b23.tv/BV1xx411c7mD/p2', 'BV1xx411c7mD_p2'],
    ['BV1xx411c7mD_p1', 'BV1xx411c7mD'],
    ['https://www.bilibili.com/video/av170001', null],
  ])('%s is the Bilibili video %s', (text, videoId) => {
    expect(identify(text)).toMatchObject({ site: 'bilibili', videoId });
  });

  it.each([
    ['bilibili.com/video/av170001/index_2.html', 'https://www.bilibili.com/video/av170001?p=2', false],
    ['bilibili.com/video/av170001/#page=2', 'https://www.bilibili.com/video/av170001?p=2', false],
    ['nico.ms/sm9?ref=share', 'https://www.nicovideo.jp/watch/sm9', false],
    ['b23.tv/aB3dE?share=1', 'https://b23.tv/aB3dE', true],
    ['on.soundcloud.com/aB3dE', 'https://on.soundcloud.com/aB3dE', true],
    ['youtube.com/clip/UgkxAbCdEfGhIjKl?si=x', 'https://www.youtube.com/clip/UgkxAbCdEfGhIjKl', true],
  ])('%s is %s, which must first be followed: %s', (text, url, isFollowed) => {
    expect([identify(text).url, isLink(url)]).toEqual([url, isFollowed]);
  });

  it('on another known site is left for yt-dlp to identify, without its port or credentials', () => {
    expect(identify('http://me:secret@vimeo.com:8080/123#t=1')).toMatchObject({
      site: 'vimeo',
      videoId: null,
      url: 'https://vimeo.com/123',
      allowGeneric: false,
    });
  });

  it('on an allowed host is known by its address if it is a media file', () => {
    const hosts = ['files.example:8000', '*.cdn.example'];
    const file = identify('http://files.example:8000/a.mp4#t=1', hosts);
    expect(file).toMatchObject({ site: 'web', videoId: expect.any(String), allowGeneric: true });
    expect(identify('http://FILES.example:8000/x/../a.mp4', hosts)).toEqual(file);
    expect(identify('http://files.example:8000/b.mp4', hosts).videoId).not.toBe(file.videoId);
    expect(identify('https://eu.cdn.example/page', hosts).videoId).toBeNull();
  });

  it.each([
    ['', /not a web address/],
    ['hello there', /not a web address/],
    ['--exec=touch x', /not a web address/],
    ['file:///clip.mp4', /not a web address/],
    ['https://unknown.example/a.mp4', /unknown\.example is neither/],
    ['http://files.example:9/a.mp4', /files\.example is neither/],
    [`https://notyoutube.com/watch?v=${ID}`, /is neither/],
    [`https://youtube.com@unknown.example/watch?v=${ID}`, /unknown\.example is neither/],
    ['https://www.youtube.com/attribution_link?u=//unknown.example/watch?v=-Zr7PHNAjJI', /not a video/],
    ['https://www.youtube.com/', /not a video, a channel or a playlist/],
    [`https://www.youtube.com/watch?v=short&list=${LIST}`, /not a video, a channel or a playlist/],
    ['https://www.youtube.com/embed/live_stream?channel=x', /not a video, a channel or a playlist/],
    [`https://www.youtube.com/embed/videoseries?list=${LIST}`, /This is a playlist/],
    ['https://www.youtube.com/@someone', /This is a channel/],
    ['http://me:secret@files.example:8000/a.mp4', /holds credentials/],
    [`https://vimeo.com/${'1'.repeat(2000)}`, /longer than 2000/],
  ])('is refused, with the cause, for %j', (text, cause) => {
    const error = refusal(text, ['files.example:8000']);
    expect(error).toMatchObject({ code: 'unsupported_url', message: expect.stringMatching(cause) });
  });
});

describe('a source address', () => {
  it.each([
    [`https://www.youtube.com/channel/${CHANNEL}/videos`, 'channel', CHANNEL],
    [`https://www.youtube.com/feeds/videos.xml?channel_id=${CHANNEL}`, 'channel', CHANNEL],
    [CHANNEL, 'channel', CHANNEL],
    [`https://www.youtube.com/channel/${CHANNEL}/streams`, 'playlist', `${CHANNEL}-streams`],
    ['https://www.youtube.com/@name/releases', 'playlist', null],
    ['https://www.youtube.com/c/streams', 'channel', null],
    ['https://music.youtube.com/browse/MPREb_abcdefghijk', 'playlist', null],
    [`https://music.youtube.com/browse/VL${LIST}`, 'playlist', LIST],
    ['https://www.youtube.com/user/name', 'channel', null],
    ['https://www.youtube.com/oldname', 'channel', null],
    [`https://www.youtube.com/playlist?list=${LIST}`, 'playlist', LIST],
    [`https://www.youtube.com/watch?v=${ID}&list=${LIST}`, 'playlist', LIST],
    ['https://space.bilibili.com/42/upload/video', 'channel', '42'],
    ['https://space.bilibili.com/42/lists/7?type=season', 'playlist', 'season-7'],
    ['https://space.bilibili.com/42/channel/collectiondetail?sid=7', 'playlist', 'season-7'],
  ])('%s is the %s %s', (text, kind, sourceId) => {
    expect(identifySource(text)).toMatchObject({ kind, sourceId });
  });

  it('is the same for a handle, typed or percent-encoded', () => {
    const encoded = identifySource(`https://www.youtube.com/@${encodeURIComponent('猫野ユキ')}/videos`);
    expect(identifySource('youtube.com/@猫野ユキ')).toEqual(encoded);
    expect(identifySource('@猫野ユキ')).toEqual(encoded);
  });

  it('is not a lone video, nor a mix that differs for each visitor', () => {
    expect(() => identifySource(ID)).toThrow(/not a channel or a playlist/);
    expect(() => identifySource(`https://youtu.be/${ID}?list=RD${ID}`)).toThrow(/not a channel or/);
  });
});

describe('any text', () => {
  const seeded = { seed: 1, numRuns: 500 };

  it('that holds a YouTube id gives that id back', () => {
    const spelled = fc.tuple(fc.stringMatching(/^[\w-]{11}$/), fc.constantFrom(...SPELLINGS));
    fc.assert(
      fc.property(spelled, ([id, spelling]) => identify(spelling.replace('ID', id)).videoId === id),
      seeded,
    );
  });

  it('is refused as unsupported, or read as an address that reads the same again', () => {
    const host = fc.constantFrom(
      '',
      'youtube.com/',
      'youtu.be/',
      'bilibili.com/video/',
      'vimeo.com/',
      'b23.tv/',
      'nico.ms/',
    );
    const rest = fc.oneof(fc.string({ unit: 'binary' }), fc.webPath(), fc.stringMatching(/^[@\w%/?=&]+$/));
    fc.assert(
      fc.property(host, rest, (start, end) => {
        let address;
        try {
          address = readAddress(start + end);
        } catch (error) {
          return error instanceof Failure && error.code === 'unsupported_url';
        }
        return JSON.stringify(readAddress(address.url)) === JSON.stringify(address);
      }),
      seeded,
    );
  });
});
