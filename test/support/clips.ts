import { execFile } from 'node:child_process';
import { createHash, randomUUID } from 'node:crypto';
import { existsSync } from 'node:fs';
import { mkdir, rename } from 'node:fs/promises';
import { tmpdir, userInfo } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';

const CACHE = join(tmpdir(), `reprise-test-clips-${userInfo().uid}`);

const VIDEO_ENCODERS = {
  vp9: ['libvpx-vp9', '-deadline', 'realtime', '-cpu-used', '8', '-crf', '40', '-b:v', '0'],
  h264: ['libx264', '-preset', 'veryfast'],
};
const AUDIO_ENCODERS = { opus: ['libopus', '-b:a', '32k'], aac: ['aac', '-b:a', '48k'] };

export interface ClipOptions {
  /** VP9 by default, which the pipeline only copies. */
  video?: keyof typeof VIDEO_ENCODERS | 'none';
  /** By default Opus beside VP9 or alone, and AAC beside H.264. */
  audio?: keyof typeof AUDIO_ENCODERS | 'none';
  /** A file extension. By default MP4 for H.264 or AAC, and otherwise WebM. */
  container?: string;
  width?: number;
  height?: number;
  seconds?: number;
  fps?: number | string;
  /** Frames from one keyframe to the next. */
  gop?: number;
  /** Clips with different seeds differ in colour and in pitch. */
  seed?: number;
  /** Further output options for ffmpeg. */
  args?: string[];
}

/** The path of a tiny clip of a moving picture and a tone. It is made once and shared, so never change it. */
export function clip(options: ClipOptions = {}): Promise<string> {
  const { video = 'vp9', width = 160, height = 90, seconds = 1, fps = 10, gop = 10, seed = 0 } = options;
  const { audio = video === 'h264' ? 'aac' : 'opus', args = [] } = options;
  const { container = video === 'h264' || audio === 'aac' ? 'mp4' : 'webm' } = options;

  const picture = `testsrc2=s=${width}x${height}:r=${fps}:d=${seconds},hue=h=${(seed * 37) % 360}`;
  const tone = `sine=f=${220 + ((seed * 7) % 4000)}:r=48000:d=${seconds}`;
  return generate(container, [
    ...(video === 'none' ? [] : ['-f', 'lavfi', '-i', picture]),
    ...(audio === 'none' ? [] : ['-f', 'lavfi', '-i', tone]),
    ...(video === 'none' ? [] : ['-c:v', ...VIDEO_ENCODERS[video], '-g', String(gop)]),
    ...(audio === 'none' ? [] : ['-c:a', ...AUDIO_ENCODERS[audio]]),
    ...args,
  ]);
}

/** The path of a picture, as for a thumbnail. */
export function picture(format: 'jpg' | 'png' | 'webp' = 'jpg'): Promise<string> {
  return generate(format, ['-f', 'lavfi', '-i', 'testsrc2=s=160x90', '-frames:v', '1']);
}

/** The path of whatever ffmpeg makes from these arguments, which name no output. */
export async function generate(extension: string, args: string[]): Promise<string> {
  const name = createHash('sha256').update(JSON.stringify(args)).digest('hex').slice(0, 16);
  const path = join(CACHE, `${name}.${extension}`);
  if (existsSync(path)) return path;

  await mkdir(CACHE, { recursive: true });
  // Test files run side by side, and none may see another's half-written clip.
  const draft = join(CACHE, `${randomUUID()}.${extension}`);
  await promisify(execFile)(process.env.REPRISE_FFMPEG ?? 'ffmpeg', ['-v', 'error', ...args, draft]);
  await rename(draft, path);
  return path;
}
