import { statSync } from 'node:fs';
import { isDeepStrictEqual } from 'node:util';
import type { Preset } from '#libs/media';
import type { Rig } from './rig.js';
import { describeSerialPart } from './serial-part.js';
import { ffmpeg, packetHashes, ssim } from './tools.js';

const BASELINE = ['-c:v', 'libvpx-vp9', '-crf', 30, '-b:v', 0, '-c:a', 'libopus'];

/** The command that archivists run, and then Reprise on the same cores. */
export async function compare(rig: Rig, file: string, presets: readonly Preset[]): Promise<void> {
  const path = rig.path('baseline.webm');
  const startedAt = performance.now();
  await ffmpeg('-i', file, ...BASELINE, path);
  const baseline = await measure(file, { path, seconds: (performance.now() - startedAt) / 1000 });
  printRow('baseline', baseline, baseline);

  for (const preset of presets) {
    const worker = await rig.startWorker(preset);
    const archived = await rig.archive(file);
    await worker.stop();
    printRow(preset, await measure(file, archived), baseline);
    console.log(describeSerialPart(archived, worker.stderr));
  }

  const worker = await rig.startWorker('balanced');
  const copied = await rig.archive(path);
  await worker.stop();
  const identical = isDeepStrictEqual(await packetHashes(copied.path), await packetHashes(path));
  console.log(`VP9/Opus  ${copied.seconds.toFixed(1)} s, packets ${identical ? 'identical' : 'DIFFERENT'}`);
}

async function measure(source: string, { path, seconds }: { path: string; seconds: number }) {
  return { seconds, bytes: statSync(path).size, ssim: await ssim(path, source) };
}

type Figures = Awaited<ReturnType<typeof measure>>;

function printRow(name: string, { seconds, bytes, ssim }: Figures, baseline: Figures): void {
  const cells = [
    `${seconds.toFixed(1)} s (${(baseline.seconds / seconds).toFixed(2)}× as fast)`,
    `${(bytes / 1e6).toFixed(2)} MB (${(bytes / baseline.bytes).toFixed(2)}×)`,
    `SSIM ${ssim.toFixed(4)} (${(ssim - baseline.ssim).toFixed(4)})`,
  ];
  console.log(name.padEnd(10) + cells.map((cell) => cell.padEnd(28)).join(''));
}
