// The whole pipeline against bare yt-dlp, on small videos that need no encoding.
import { execFile } from 'node:child_process';
import { mkdtemp, readdir, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import pMap from 'p-map';
import { ListRequests, Receipt } from '#libs/contracts';
import { loadSettings, pause, ProgramSettings } from '#libs/runtime';
import { note, table } from '../../cli/src/output.js';
import { clip } from '../../test/support/clips.js';
import { StandIn } from '../../test/support/stand-in/index.js';
import { TrialStack } from '../harness/trial-stack.js';

/** Reprise's default, both for a download pod and for a site. */
const CONCURRENCY = 3;
const TARGET = 1.5;
const CLIP = { width: 640, height: 360, seconds: 5, fps: 30, gop: 60 };

/** Each gives the address of one more video. */
const KINDS = {
  /** As on YouTube: a picture and a sound to merge, and a thumbnail. */
  'video site': async (site: StandIn) => {
    const formats = [
      { file: await clip({ ...CLIP, audio: 'none' }), vcodec: 'vp9', acodec: 'none', height: CLIP.height },
      { file: await clip({ ...CLIP, video: 'none' }), vcodec: 'none', acodec: 'opus' },
    ];
    return site.addVideo({ formats, duration: CLIP.seconds }).url;
  },
  'plain files': async (site: StandIn, index: number) => site.addFile(`${index}.webm`, await clip(CLIP)),
};

export async function benchPipeline(videos = 100): Promise<void> {
  const site = await StandIn.start();
  const rows: string[][] = [];
  try {
    for (const [kind, add] of Object.entries(KINDS)) {
      const urls = await pMap(Array.from({ length: videos }), (_, index) => add(site, index), {
        concurrency: 1,
      });
      const bare = await timeBare(urls, site);
      note(`${kind}: yt-dlp took ${bare.toFixed(1)} s`);
      const reprise = await timeReprise(urls, site);
      note(`${kind}: Reprise took ${reprise.toFixed(1)} s`);
      const ratio = reprise / bare;
      rows.push([
        kind,
        bare.toFixed(1),
        reprise.toFixed(1),
        ratio.toFixed(2),
        ratio <= TARGET ? 'met' : 'missed',
      ]);
    }
  } finally {
    await site.close();
  }
  console.log(`${videos} VP9/Opus videos of ${CLIP.seconds} s at ${CLIP.height}p, ${CONCURRENCY} at once`);
  console.log(table(['FROM', 'YT-DLP (S)', 'REPRISE (S)', 'RATIO', `TARGET OF ${TARGET}`], rows));
}

/** One run for each video, with yt-dlp's defaults. */
async function timeBare(urls: readonly string[], site: StandIn): Promise<number> {
  const { ytdlp, ffmpeg } = loadSettings(ProgramSettings);
  const cwd = await mkdtemp(join(tmpdir(), 'reprise-bench-'));
  const args = ['--ignore-config', '--quiet', '--ffmpeg-location', ffmpeg, ...site.ytdlpArgs, '--'];
  try {
    const startedAt = performance.now();
    await pMap(urls, (url) => promisify(execFile)(ytdlp, [...args, url], { cwd }), {
      concurrency: CONCURRENCY,
    });
    const seconds = (performance.now() - startedAt) / 1000;
    const files = await readdir(cwd);
    if (files.length !== urls.length) throw new Error(`yt-dlp left ${files.length} files of ${urls.length}.`);
    return seconds;
  } finally {
    await rm(cwd, { recursive: true });
  }
}

/** From the first request until the last video is archived. */
async function timeReprise(urls: readonly string[], site: StandIn): Promise<number> {
  const stack = await TrialStack.start({ env: site.env });
  try {
    const startedAt = performance.now();
    for (const url of urls) await stack.client.post('/requests', Receipt, { url });
    for (;;) {
      const { counts } = await stack.client.get('/requests', ListRequests.reply, { limit: 1 });
      if (counts.archived === urls.length) return (performance.now() - startedAt) / 1000;
      if (counts.failed ?? counts.waiting ?? counts.parked) {
        throw new Error(`Not all were archived: ${JSON.stringify(counts)}\n${stack.logs.slice(-3_000)}`);
      }
      await pause(250);
    }
  } finally {
    await stack.stop();
  }
}
