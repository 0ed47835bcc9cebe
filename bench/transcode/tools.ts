// Measures with ffmpeg itself, so that no figure rests on the code that is being measured.
import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { loadSettings, ProgramSettings } from '#libs/runtime';

const programs = loadSettings(ProgramSettings);

export function run(program: string, args: readonly (string | number)[]) {
  return promisify(execFile)(program, args.map(String), { maxBuffer: 2 ** 28 });
}

export function ffmpeg(...args: (string | number)[]) {
  return run(programs.ffmpeg, ['-nostdin', '-hide_banner', '-nostats', '-y', ...args]);
}

async function probeVideo(path: string, entries: string): Promise<string[]> {
  const options = ['-v', 'error', '-select_streams', 'v:0', '-of', 'default=nw=1:nk=1'];
  const { stdout } = await run(programs.ffprobe, [
    ...options,
    '-show_data_hash',
    'md5',
    '-show_entries',
    entries,
    path,
  ]);
  return stdout.trim().split('\n');
}

export async function versionOfFfmpeg(): Promise<string> {
  return (await ffmpeg('-version')).stdout.split(' ', 3).join(' ');
}

/** Compares what a player shows at the time of each source frame, which is fair to a file that drops repeats. */
export async function ssim(path: string, source: string): Promise<number> {
  const [rate] = await probeVideo(source, 'stream=r_frame_rate');
  const steady = `setpts=PTS-STARTPTS,fps=${rate}`;
  const graph = `[0:v]${steady}[source];[1:v]${steady}[made];[source][made]ssim`;
  const { stderr } = await ffmpeg('-i', source, '-i', path, '-lavfi', graph, '-an', '-f', 'null', '-');
  return Number(/All:([\d.]+)/.exec(stderr)?.[1]);
}

export function packetHashes(path: string): Promise<string[]> {
  return probeVideo(path, 'packet=data_hash');
}

/** Counted from the first frame. */
export async function frameTimes(path: string): Promise<number[]> {
  const times = (await probeVideo(path, 'packet=pts_time')).map(Number).sort((a, b) => a - b);
  return times.map((time) => time - (times[0] ?? 0));
}

/** As a video editor would export a cover: H.264 at 30 frames a second. */
export async function makeStill(video: string, music: string, to: string): Promise<string> {
  const times = await frameTimes(video);
  const hold = 'trim=end_frame=1,loop=-1:1,setpts=N/30/TB';
  const tracks = ['-map', '0:v:0', '-map', '1:a:0', '-vf', hold, '-r', 30, '-t', 60, '-ac', 2];
  const middle = times[Math.floor(times.length / 2)] ?? 0;
  await ffmpeg(
    '-ss',
    middle,
    '-i',
    video,
    '-stream_loop',
    -1,
    '-i',
    music,
    ...tracks,
    '-preset',
    'veryfast',
    to,
  );
  return to;
}
