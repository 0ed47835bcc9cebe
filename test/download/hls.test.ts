import { createCipheriv } from 'node:crypto';
import { listenOnLoopback } from '../../bench/harness/loopback.js';
import { hlsFeed } from '../../services/download/src/recordings/feed.js';

const KEY = Buffer.alloc(16, 7);

function encrypted(text: string, iv: Buffer): Buffer {
  const cipher = createCipheriv('aes-128-cbc', KEY, iv);
  return Buffer.concat([cipher.update(text), cipher.final()]);
}

test('reads byte ranges and encrypted segments, from where a playlist was redirected to', async () => {
  const files: Record<string, string | Buffer> = {
    '/cdn/list.m3u8': [
      '#EXTM3U\n#EXT-X-TARGETDURATION:2\n#EXT-X-MEDIA-SEQUENCE:5',
      '#EXTINF:2,\n#EXT-X-BYTERANGE:3@0\nall\n#EXTINF:2,\n#EXT-X-BYTERANGE:3\nall',
      '#EXT-X-KEY:METHOD=AES-128,URI="key"\n#EXTINF:2,\nby-number',
      `#EXT-X-KEY:METHOD=AES-128,URI="key",IV=0x${'01'.repeat(16)}\n#EXTINF:2,\nby-iv`,
    ].join('\n'),
    '/cdn/all': 'onetwo',
    '/cdn/key': KEY,
    '/cdn/by-number': encrypted('three', Buffer.alloc(16).fill(7, 15)),
    '/cdn/by-iv': encrypted('four', Buffer.alloc(16, 1)),
  };
  const server = await listenOnLoopback(({ url = '', headers }, response) => {
    if (url === '/live') return void response.writeHead(302, { location: '/cdn/list.m3u8' }).end();
    const [from, to] = headers.range?.match(/\d+/g)?.map(Number) ?? [];
    const content = Buffer.from(files[url] ?? '');
    response.writeHead(to ? 206 : 200).end(to ? content.subarray(from, to + 1) : content);
  });
  try {
    const window = await hlsFeed(`${server.url}/live`, { signal: new AbortController().signal }).window();
    const texts = [];
    for (let number = window.first; number <= window.last; number++)
      texts.push((await window.at(number)?.fetch())?.body.toString());
    expect(texts).toEqual(['one', 'two', 'three', 'four']);
  } finally {
    server[Symbol.dispose]();
  }
});
