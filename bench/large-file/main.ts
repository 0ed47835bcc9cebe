// The most memory that any Node process holds while a large video passes through, as an upload and from an address.
import { execFile } from 'node:child_process';
import { readFileSync, statSync } from 'node:fs';
import { promisify } from 'node:util';
import { SERVICES } from '#libs/contracts';
import { errorCode } from '#libs/runtime';
import { table } from '../../cli/src/output.js';
import { clip } from '../../test/support/clips.js';
import { serveVideos } from '../harness/loopback.js';
import type { RepriseProcess } from '../harness/reprise-process.js';
import { TrialStack } from '../harness/trial-stack.js';

const GIGABYTES = Number(process.argv[2] ?? 2);
const LIMIT_MB = 300;

const watched = new Map<string, RepriseProcess>();
const peaks = new Map<string, number>();
const sampler = setInterval(sample, 100);

// Staging and archive are on two servers, so that every byte passes through the storage service too.
const [stack, other] = await Promise.all([TrialStack.start({ only: [] }), TrialStack.start({ only: [] })]);
try {
  const path = await makeVideo(stack.folder.file('large.webm'));
  const env = {
    REPRISE_S3_ARCHIVE_ENDPOINT: other.env.REPRISE_S3_ENDPOINT,
    REPRISE_SCRATCH_DIR: stack.folder.file('scratch'),
  };
  let url = '';
  for (const service of SERVICES) {
    const started = await stack.run(service, env);
    watched.set(service, started);
    if (service === 'web') ({ url } = started);
  }
  sample();
  const idle = new Map(peaks);

  const command = async (name: string, args: string[]) => {
    const started = stack.spawn(args, { REPRISE_URL: url, REPRISE_KEY: stack.adminKey });
    watched.set(name, started);
    const { code, stdout, stderr } = await started.ended;
    if (code !== 0) throw new Error(`${name} failed: ${stdout}${stderr}\n${stack.logs.slice(-3_000)}`);
    console.error(stdout.trim());
  };
  const site = await serveVideos([path]);
  await command('add FILE', ['add', '--wait', path]);
  await command('add URL', ['add', '--wait', `${site.url}/0.webm`]).finally(site[Symbol.dispose]);
  await command('verify --deep', ['verify', '--deep']);

  console.log(`A video of ${(statSync(path).size / 1e9).toFixed(2)} GB:`);
  const rows = [...peaks].map(([name, peak]) => [name, idle.get(name), peak]);
  console.log(table(['PROCESS', 'AT START, MB', 'PEAK, MB'], rows));
  if (Math.max(...peaks.values()) >= LIMIT_MB) throw new Error(`A process held ${LIMIT_MB} MB or more.`);
} finally {
  clearInterval(sampler);
  await Promise.all([stack.stop(), other.stop()]);
}

/** A second of noise, repeated without encoding it again. */
async function makeVideo(path: string): Promise<string> {
  const second = await clip({
    width: 640,
    height: 360,
    args: ['-vf', 'noise=alls=100:allf=t', '-crf', '4'],
  });
  const repeats = Math.ceil((GIGABYTES * 1e9) / statSync(second).size);
  const args = ['-v', 'error', '-stream_loop', String(repeats), '-i', second, '-c', 'copy', path];
  await promisify(execFile)(process.env.REPRISE_FFMPEG ?? 'ffmpeg', args);
  return path;
}

/** Linux keeps each process's high-water mark, so no peak falls between two samples. */
function sample(): void {
  if (process.platform !== 'linux') throw new Error('This benchmark reads /proc, which only Linux has.');
  for (const [name, { pid }] of watched) {
    try {
      const kibibytes = /^VmHWM:\s+(\d+)/m.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))?.[1];
      if (kibibytes) peaks.set(name, Math.round((Number(kibibytes) * 1024) / 1e6));
    } catch (error) {
      if (!['ENOENT', 'ESRCH'].includes(errorCode(error) ?? '')) throw error;
      watched.delete(name);
    }
  }
}
