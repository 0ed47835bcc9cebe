import { execFileSync } from 'node:child_process';
import { RequestView, VideoDetail } from '#libs/contracts';
import { pipeline } from 'node:stream/promises';
import { createWriteStream } from 'node:fs';
import { until } from '../../support/until.js';
import type { Rehearsal } from './rehearsal.js';

export async function requestWhen(
  rehearsal: Rehearsal,
  id: string,
  condition: (request: RequestView) => unknown,
) {
  const request = await until(async () => {
    const seen = await rehearsal.client.get(`/requests/${id}`, RequestView);
    if (condition(seen) || rehearsal.violations.length > 0) return seen;
    throw new Error(`${JSON.stringify(seen)}\n${rehearsal.logs.slice(-4_000)}`);
  });
  if (rehearsal.violations.length > 0) throw new Error(rehearsal.violations.join('\n'));
  return request;
}

/** Waits for a request to be archived, fetches its video as a viewer would, and says what that holds. */
export async function archivedVideo(rehearsal: Rehearsal, id: string) {
  const { site, videoId } = await requestWhen(rehearsal, id, ({ state }) => state === 'archived');
  const { files, versions } = await rehearsal.client.get(
    `/videos/${site}/${encodeURIComponent(videoId)}`,
    VideoDetail,
  );
  const key = rehearsal.manifests.containerOf('web').env.REPRISE_ADMIN_KEY;
  const url = new URL(
    new URL(files.find(({ kind }) => kind === 'media').url, rehearsal.client.url).pathname,
    rehearsal.client.url,
  );
  const path = rehearsal.folder.file(`${id}.webm`);
  await pipeline(
    (await fetch(url, { headers: { authorization: `Bearer ${key}` } })).body,
    createWriteStream(path),
  );

  const question =
    '-v error -count_frames -select_streams v -show_entries stream=codec_name,nb_read_frames -of json';
  const [video] = JSON.parse(
    execFileSync(process.env.REPRISE_FFPROBE, [...question.split(' '), path]).toString(),
  ).streams;
  return { codec: video.codec_name, frames: Number(video.nb_read_frames), versions: versions.length };
}
