import { execFile } from 'node:child_process';
import { mkdtemp, readdir, readFile, rm } from 'node:fs/promises';
import type { ServerResponse } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { listenOnLoopback, type LoopbackServer } from './loopback.js';

/** A generated broadcast in segments of one second: as MPEG-TS, and each track as fragments of MP4. */
export type Footage = Record<'ts' | 'video' | 'audio', { header: Buffer; segments: Buffer[] }>;

export async function makeFootage(seconds: number, size = '160x90'): Promise<Footage> {
  const folder = await mkdtemp(join(tmpdir(), 'reprise-footage-'));
  const picture = '-map 0 -c:v libx264 -preset ultrafast -g 10 -sc_threshold 0';
  const sound = '-map 1 -c:a aac -b:a 32k';
  const cut = (name: string, type: string) =>
    `-f hls -hls_time 1 -hls_list_size 0 -hls_segment_type ${type} -hls_fmp4_init_filename ${name}.init ` +
    `-hls_segment_filename ${name}-%06d.${type === 'fmp4' ? 'm4s' : 'ts'} ${name}.m3u8`;
  const command = [
    `-v error -f lavfi -i testsrc2=s=${size}:r=10:d=${seconds} -f lavfi -i sine=r=48000:d=${seconds}`,
    `${picture} ${sound} ${cut('ts', 'mpegts')} ${picture} ${cut('video', 'fmp4')} ${sound} ${cut('audio', 'fmp4')}`,
  ];
  try {
    await promisify(execFile)(process.env.REPRISE_FFMPEG ?? 'ffmpeg', command.join(' ').split(' '), {
      cwd: folder,
    });
    const names = (await readdir(folder)).sort();
    const read = async (prefix: string) => {
      const contents = [];
      for (const name of names)
        if (name.startsWith(prefix)) contents.push(await readFile(join(folder, name)));
      return contents;
    };
    const track = async (name: string) => ({
      header: Buffer.concat(await read(`${name}.init`)),
      segments: (await read(`${name}-`)).slice(0, seconds),
    });
    return { ts: await track('ts'), video: await track('video'), audio: await track('audio') };
  } finally {
    await rm(folder, { recursive: true });
  }
}

/**
 * A live stream on loopback, which moves only when it is told to. It is served as HLS at `/{track}.m3u8`, and in
 * YouTube's way at `/{track}?sq={number}`.
 */
export class LiveStream implements Disposable {
  state: 'live' | 'ended' | 'removed' = 'live';
  /** The numbers that it answers with 403. */
  readonly refused = new Set<number>();
  /** How many segments have aired. */
  private aired = 0;
  /** The place in the footage of the segment that is numbered 0. */
  private start = 0;
  private server?: LoopbackServer;

  private constructor(
    private readonly footage: Footage,
    private readonly windowSeconds: number,
  ) {}

  static async start(footage: Footage, windowSeconds = Infinity): Promise<LiveStream> {
    const stream = new LiveStream(footage, windowSeconds);
    stream.server = await listenOnLoopback((request, response) =>
      stream.answer(new URL(request.url ?? '', stream.url('')), response),
    );
    return stream;
  }

  url(path: string): string {
    return `${this.server?.url}/${path}`;
  }

  air(seconds: number): this {
    this.aired += seconds;
    return this;
  }

  /** Numbers what airs from now on from 0. */
  restart(): this {
    [this.start, this.aired] = [this.start + this.aired, 0];
    return this;
  }

  [Symbol.dispose](): void {
    this.server?.[Symbol.dispose]();
  }

  private answer({ pathname, searchParams }: URL, response: ServerResponse): void {
    const [, name = '', kind] = /^\/(\w+)(?:\.(\w+))?$/.exec(pathname) ?? [];
    const track = Object.entries(this.footage).find(([each]) => each === name)?.[1];
    const first = Math.max(0, this.aired - this.windowSeconds);
    if (!track || this.state === 'removed') return void response.writeHead(404).end();
    if (kind === 'init') return void response.end(track.header);
    if (kind === 'm3u8') {
      response.writeHead(200, { 'content-type': 'application/vnd.apple.mpegurl' });
      return void response.end(this.playlist(name, first));
    }
    response.setHeader('x-head-seqnum', this.aired - 1);
    if (!searchParams.has('sq')) return void response.end();
    const number = Number(searchParams.get('sq'));
    const segment = number >= first && number < this.aired && track.segments[this.start + number];
    if (!segment || this.refused.has(number)) return void response.writeHead(segment ? 403 : 404).end();
    response.end(kind ? segment : Buffer.concat([track.header, segment]));
  }

  private playlist(track: string, first: number): string {
    const numbers = Array.from({ length: this.aired - first }, (_, index) => first + index);
    return [
      `#EXTM3U\n#EXT-X-VERSION:6\n#EXT-X-TARGETDURATION:1\n#EXT-X-MEDIA-SEQUENCE:${first}`,
      ...(track === 'ts' ? [] : [`#EXT-X-MAP:URI="${track}.init"`]),
      ...numbers.map((number) => `#EXTINF:1.0,\n${track}.${track === 'ts' ? 'ts' : 'm4s'}?sq=${number}`),
      this.state === 'ended' ? '#EXT-X-ENDLIST\n' : '',
    ].join('\n');
  }
}
