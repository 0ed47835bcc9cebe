import { existsSync } from 'node:fs';
import { access, constants, statfs } from 'node:fs/promises';
import { dirname } from 'node:path';
import { ENCODER_NAMES } from '#libs/media';
import { loadSettings, ProgramSettings } from '#libs/runtime';
import { allSettings } from '../all-settings.js';
import { execute } from '../programs/execute.js';
import { providePrograms } from '../programs/provide.js';
import { DataFolder } from '../stack/data-folder.js';
import { examine, type Finding, type Outcome } from './finding.js';

const LITTLE_SPACE_GB = 5;
/** Before it, ffmpeg cannot filter an input's packets, which mending a recording's clock needs. */
const LEAST_FFMPEG = 7;
const OLD_YTDLP_DAYS = 90;

export async function examineMachine(): Promise<Finding[]> {
  const findings = [
    await examine('node', node),
    await examine('settings', settings),
    await examine('data folder', dataFolder),
  ];
  const provided = await examine('programs', () => providePrograms(['download']).then(() => 'provided'));
  if (provided.verdict === 'fault') return [...findings, provided];

  const programs = loadSettings(ProgramSettings);
  return findings.concat(
    await Promise.all([
      examine('ffmpeg', () => ffmpeg(programs.ffmpeg)),
      examine('ffprobe', () => versionOf(programs.ffprobe, '-version')),
      examine('yt-dlp', () => ytdlp(programs.ytdlp)),
      examine('deno', () =>
        versionOf('deno', '--version').catch(() => ({ warning: 'Not on the PATH. YouTube needs it.' })),
      ),
    ]),
  );
}

function node(): Outcome {
  const [major = 0, minor = 0] = process.versions.node.split('.').map(Number);
  if (major > 20 || (major === 20 && minor >= 19)) return process.versions.node;
  throw new Error(`Reprise needs Node 20.19 or later, and this is ${process.versions.node}.`);
}

async function settings(): Promise<Outcome> {
  const groups = (await allSettings()).map(({ Group }) => new Group(process.env));
  // What is not set is for `reprise up` to provide.
  const wrong = new Set(
    groups.flatMap(({ problems }) => problems).filter((text) => /^\w+ is wrong/.test(text)),
  );
  if (wrong.size > 0) throw new Error([...wrong].join('\n'));

  const known = new Set(groups.flatMap(({ declarations }) => declarations.map(({ name }) => name)));
  const given = Object.keys(process.env).filter((name) => name.startsWith('REPRISE_'));
  const unknown = given.filter((name) => !known.has(name));
  if (unknown.length > 0) return { warning: `Nothing reads ${unknown.join(', ')}. Check the spelling.` };
  return `${given.length} set`;
}

async function dataFolder(): Promise<Outcome> {
  const { path } = DataFolder.of(process.env);
  let existing = path;
  while (!existsSync(existing)) existing = dirname(existing);
  await access(existing, constants.W_OK).catch((cause: unknown) => {
    throw new Error(`Cannot write to ${existing}. Set REPRISE_DATA_DIR to another folder.`, { cause });
  });
  const { bavail, bsize } = await statfs(existing);
  const gigabytes = (bavail * bsize) / 1e9;
  const detail = `${path}, with ${gigabytes.toFixed(1)} GB free`;
  return gigabytes < LITTLE_SPACE_GB ? { warning: detail } : detail;
}

async function ffmpeg(program: string): Promise<Outcome> {
  const listed = await execute(program, ['-hide_banner', '-encoders']);
  const missing = ENCODER_NAMES.filter((encoder) => !listed.includes(` ${encoder} `));
  if (missing.length > 0) throw new Error(`${program} has no ${missing.join(' or ')} encoder.`);
  const version = await versionOf(program, '-version');
  // A build from Git names no release.
  const major = Number(/^ffmpeg version n?(\d+)\./.exec(await execute(program, ['-version']))?.[1]);
  if (major < LEAST_FFMPEG) {
    return {
      warning: `${version} is older than ${LEAST_FFMPEG}.0, so some videos will be kept unconverted.`,
    };
  }
  if ((await execute(program, ['-hide_banner', '-filters'])).includes(' zscale ')) return version;
  return { warning: `${version} has no zscale filter (zimg), so it cannot encode HDR videos.` };
}

async function ytdlp(program: string): Promise<Outcome> {
  const version = await versionOf(program, '--version');
  const days = Math.floor((Date.now() - Date.parse(version.split('.', 3).join('-'))) / 86_400_000);
  if (!(days > OLD_YTDLP_DAYS)) return version;
  return {
    warning: `${version} is ${days} days old, and sites change. \`reprise update-ytdlp\` gives a server the newest.`,
  };
}

async function versionOf(program: string, flag: string): Promise<string> {
  const said = await execute(program, [flag]);
  return /\d+(\.\d+)+/.exec(said)?.[0] ?? said.slice(0, 60);
}
