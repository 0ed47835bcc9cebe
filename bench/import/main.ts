// `reprise import --link` on many small files and on a few large ones, beside copying them and beside hashing alone.
// Usage: npm run bench -- import [FILES] [GIGABYTES]
import { execFile } from 'node:child_process';
import { createReadStream, readFileSync } from 'node:fs';
import { copyFile, lstat, mkdir, readdir, stat, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { digestOf } from '#libs/object-store';
import { table } from '../../cli/src/output.js';
import { clip, picture } from '../../test/support/clips.js';
import { TrialStack } from '../harness/trial-stack.js';

const FILES = Number(process.argv[2] ?? 10_000);
const GIGABYTES = Number(process.argv[3] ?? 4);
const LARGE_FILES = 8;
const VIDEOS_A_CHANNEL = 500;
const LINK = ['--link'];
const COPY = ['--profile', 'original'];
const HEADINGS = [
  'WAY',
  'FILES',
  'SECONDS',
  'FILES/S',
  'MB/S',
  'ARCHIVE ADDS',
  'PEAK MB: COMMAND',
  'SERVICES',
];

const small = await clip({ video: 'h264' });
const rows = [
  await run('copy', COPY, Math.ceil(FILES / 100), () => small),
  await run('link', LINK, Math.ceil(FILES / 10), () => small),
  await run('link', LINK, FILES, () => small),
  await run('link, killed half-way', LINK, Math.ceil(FILES / 10), () => small, { isKilled: true }),
  await run('link, large', LINK, LARGE_FILES, lengthened, { hashesFirst: true }),
];
console.log(table(HEADINGS, rows.flat()));

async function run(
  way: string,
  flags: readonly string[],
  count: number,
  media: (stack: TrialStack) => string | Promise<string>,
  { isKilled = false, hashesFirst = false } = {},
) {
  const stack = await TrialStack.start({
    env: { REPRISE_LOG_LEVEL: 'warn', REPRISE_SOURCE_CHECK_DAYS: '0' },
  });
  try {
    const library = stack.folder.file('library');
    const source = await media(stack);
    const paths = await writeLibrary(library, source, count);
    const bytes = (await stat(source)).size * count;
    const pace = (startedAt: number) => {
      const seconds = (performance.now() - startedAt) / 1000;
      return [count, ...[seconds, count / seconds, bytes / 1e6 / seconds].map((figure) => figure.toFixed(1))];
    };

    let startedAt = performance.now();
    for (const path of hashesFirst ? paths : [])
      await digestOf(createReadStream(path, { highWaterMark: 4 * 1024 ** 2 }));
    const baseline = hashesFirst ? [['hashing alone', ...pace(startedAt), '-', '-', '-']] : [];

    startedAt = performance.now();
    if (isKilled) {
      const first = stack.spawn(['import', library, ...flags]);
      await first.says(new RegExp(String.raw`^\[${Math.ceil(count / 2)}/`, 'm'));
      await first.stop('SIGKILL');
    }
    const command = stack.spawn(['import', library, ...flags]);
    const peaks = [command.pid, stack.up.pid].map(peakOf);
    const { code, stdout, stderr } = await command.ended;
    const figures = pace(startedAt);
    const memory = peaks.map((peak) => peak());

    const { added, versions } = await measure(stack.folder.file('buckets', 'reprise-archive'));
    if (code !== 0 || versions !== count)
      throw new Error(`${versions} of ${count} are held:\n${stdout}${stderr.slice(-2_000)}`);
    return [...baseline, [way, ...figures, `${((added / bytes) * 100).toFixed(2)}%`, ...memory]];
  } finally {
    await stack.stop();
  }
}

/** As yt-dlp leaves it, with an info.json and a thumbnail for each. */
async function writeLibrary(root: string, media: string, count: number): Promise<string[]> {
  const thumbnail = await picture();
  const paths: string[] = [];
  for (let n = 0; n < count; n++) {
    const channel = `Channel ${Math.floor(n / VIDEOS_A_CHANNEL)}`;
    const id = `${n.toString(36).padStart(10, 'x')}A`;
    const stem = join(root, channel, `Video ${n} [${id}]`);
    await mkdir(join(root, channel), { recursive: true });
    await copyFile(media, `${stem}.mp4`);
    await copyFile(thumbnail, `${stem}.jpg`);
    await writeFile(
      `${stem}.info.json`,
      JSON.stringify({ id, extractor: 'youtube', title: `Video ${n}`, channel }),
    );
    paths.push(`${stem}.mp4`);
  }
  return paths;
}

/** A second of noise, repeated without encoding it again. */
async function lengthened(stack: TrialStack): Promise<string> {
  const second = await clip({
    video: 'h264',
    width: 640,
    height: 360,
    args: ['-vf', 'noise=alls=100:allf=t', '-crf', '18'],
  });
  const repeats = Math.ceil((GIGABYTES * 1e9) / LARGE_FILES / (await stat(second)).size);
  const path = stack.folder.file('large.mp4');
  const args = ['-v', 'error', '-stream_loop', String(repeats), '-i', second, '-c', 'copy', path];
  await promisify(execFile)(process.env.REPRISE_FFMPEG ?? 'ffmpeg', args);
  return path;
}

/** The disk that the archive takes beyond its hard links. A reflink cannot be told from a copy, and counts as one. */
async function measure(archive: string): Promise<{ added: number; versions: number }> {
  const paths = await readdir(archive, { recursive: true });
  let added = 0;
  for (const path of paths) {
    const facts = await lstat(join(archive, path));
    if (facts.isDirectory() || facts.nlink === 1) added += facts.blocks * 512;
  }
  return { added, versions: paths.filter((path) => path.endsWith('manifest.json')).length };
}

/** Watches a process until the returned function is asked. Linux keeps a high-water mark, so no peak falls between samples. */
function peakOf(pid: number): () => number {
  let peak = 0;
  const sampler = setInterval(() => {
    try {
      const kibibytes = /^VmHWM:\s+(\d+)/m.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))?.[1];
      peak = Math.max(peak, Math.round((Number(kibibytes ?? 0) * 1024) / 1e6));
    } catch {
      // It has just ended, or this is not Linux.
    }
  }, 100);
  return () => {
    clearInterval(sampler);
    return peak;
  };
}
