import { availableParallelism, cpus } from 'node:os';
import { basename } from 'node:path';
import { parseArgs } from 'node:util';
import { Preset } from '#libs/media';
import { compare } from './compare.js';
import { lengthen } from './lengthen.js';
import { Rig } from './rig.js';
import { scale } from './scale.js';
import { makeStill, versionOfFfmpeg } from './tools.js';

const USAGE = `Usage: npm run bench -- transcode [OPTIONS] FILE…

Without options, times the baseline command and Reprise on each file.
  --preset NAME  Only this preset. May be repeated. By default balanced and fast.
  --still MUSIC  In place of each file, a minute of one of its frames over this music.
  --workers      One worker on one core against two on two. Needs taskset.
  --long         The file against ten times itself, for memory and drift.`;

const { values, positionals: files } = parseArgs({
  allowPositionals: true,
  options: {
    preset: { type: 'string', multiple: true, default: ['balanced', 'fast'] },
    still: { type: 'string' },
    workers: { type: 'boolean' },
    long: { type: 'boolean' },
  },
});
const presets = Preset.array().safeParse(values.preset).data;
if (files.length === 0 || !presets) {
  console.error(USAGE);
  process.exit(1);
}

console.log(`${availableParallelism()} cores of ${cpus()[0]?.model}, ${await versionOfFfmpeg()}`);
const trial = values.workers ? scale : values.long ? lengthen : compare;
const rig = await Rig.start();
try {
  for (const file of files) {
    console.log(`\n${basename(file)}${values.still ? ', as a still' : ''}`);
    await trial(
      rig,
      values.still ? await makeStill(file, values.still, rig.path('still.mp4')) : file,
      presets,
    );
  }
} finally {
  await rig.stop();
}
