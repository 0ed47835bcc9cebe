import { existsSync } from 'node:fs';
import { mkdir, rename } from 'node:fs/promises';
import { join } from 'node:path';
import { loadSettings, ProgramSettings } from '#libs/runtime';
import type { ApiClient } from '../api-client.js';
import { note } from '../output.js';
import { execute } from '../programs/execute.js';
import { providePrograms } from '../programs/provide.js';
import { addSources } from '../requests/add-sources.js';

const H264 = ['-c:v', 'libx264', '-preset', 'veryfast', '-c:a', 'aac'];
const VP9 = [
  '-c:v',
  'libvpx-vp9',
  '-deadline',
  'realtime',
  '-cpu-used',
  '8',
  '-b:v',
  '1M',
  '-c:a',
  'libopus',
];

/** One is already VP9 and is only copied. The others are encoded. */
const CLIPS = [
  { name: 'Test card.webm', picture: 'testsrc2=s=640x360:r=25', note: 262, codecs: VP9 },
  { name: 'Into the Mandelbrot set.mp4', picture: 'mandelbrot=s=640x360:r=25', note: 330, codecs: H264 },
  {
    name: 'グラデーション (gradients).mkv',
    picture: 'gradients=s=640x360:r=25:speed=0.03:seed=7',
    note: 392,
    codecs: H264,
  },
];

/** Generates a few clips and archives them. They are kept, so a second run finds them archived. */
export async function runDemo(client: ApiClient, folder: string): Promise<void> {
  await providePrograms(['transcode']);
  const { ffmpeg } = loadSettings(ProgramSettings);
  await mkdir(folder, { recursive: true });
  note('Generating demo clips…');

  for (const { name, picture, note: hertz, codecs } of CLIPS) {
    if (existsSync(join(folder, name))) continue;
    const sound = `aevalsrc=0.2*sin(2*PI*${hertz}*(1+floor(mod(2*t\\,4))/4)*t):s=48000`;
    const inputs = [picture, sound].flatMap((source) => ['-f', 'lavfi', '-i', source]);
    const draft = join(folder, `draft ${name}`);
    await execute(ffmpeg, [
      '-v',
      'error',
      '-y',
      ...inputs,
      '-t',
      '6',
      '-pix_fmt',
      'yuv420p',
      ...codecs,
      draft,
    ]);
    await rename(draft, join(folder, name));
  }
  const paths = CLIPS.map(({ name }) => join(folder, name));
  await addSources(client, paths, { wait: true, tell: console.log });
  console.log('The demo is done. Sign in as shown above to watch.');
}
