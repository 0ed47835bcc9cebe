// The download stage with the real yt-dlp, without the rest of the pipeline.
import { randomUUID } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { afterAll } from '@jest/globals';
import { DownloadVideo } from '#libs/contracts';
import { WorkContext } from '#libs/messaging';
import { ProgramSettings, Scratch } from '#libs/runtime';
import { identify } from '#libs/sites';
import { DownloadSettings } from '../../services/download/src/download.settings.js';
import { FallbackFetcher } from '../../services/download/src/fallbacks/fallback.fetcher.js';
import { FallbackSettings } from '../../services/download/src/fallbacks/fallback.settings.js';
import { Downloader } from '../../services/download/src/videos/downloader.js';
import { Thumbnails } from '../../services/download/src/videos/thumbnails.js';
import { VideoFetcher } from '../../services/download/src/videos/video.fetcher.js';
import { CookieLoans } from '../../services/download/src/ytdlp/cookie-loans.js';
import { Installation } from '../../services/download/src/ytdlp/installation.js';
import { Launcher } from '../../services/download/src/ytdlp/launcher.js';
import { YtDlp } from '../../services/download/src/ytdlp/ytdlp.js';
import { YtDlpSettings } from '../../services/download/src/ytdlp/ytdlp.settings.js';

/** It has no other request for any video. */
const INTAKE = { call: async () => ({ proceed: true }), publish: async () => undefined };

const launchers = new Map();

afterAll(() => Promise.all([...launchers.values()].map((launcher) => launcher.onModuleDestroy())));

function fetcherWith(env, scratchDir) {
  const [programs, settings] = [new ProgramSettings(env), new YtDlpSettings(env)];
  const download = new DownloadSettings(env);
  if (!launchers.has(programs.ytdlp)) {
    launchers.set(
      programs.ytdlp,
      new Launcher(programs, new Installation(programs, settings, { scratchDir })),
    );
  }
  const ytdlp = new YtDlp(programs, settings, launchers.get(programs.ytdlp));
  const thumbnails = new Thumbnails(ytdlp);
  const downloader = new Downloader(ytdlp, thumbnails, INTAKE, download);
  const fallbacks = new FallbackFetcher(downloader, thumbnails, new FallbackSettings(env));
  return new VideoFetcher(downloader, fallbacks, new CookieLoans(undefined, download));
}

/** `terms` are further fields of the job. Each file comes with its `bytes`, since its folder is removed. */
export async function fetchVideo(site, url, { env, options = {}, profile = 'webm', signal, ...terms } = {}) {
  const ticket = { requestId: randomUUID(), attempt: 1, lane: 'urgent', version: '1', profile, options };
  const job = DownloadVideo.schema.parse({ ...identify(url, ['127.0.0.1']), ticket, ...terms });
  const scratch = new Scratch(tmpdir());
  const progress = [];
  const work = new WorkContext(signal ?? new AbortController().signal, job.ticket, scratch, (at) =>
    progress.push(at),
  );
  try {
    const video = await fetcherWith({ ...process.env, ...site.env, ...env }, await scratch.path()).fetch(
      job,
      work,
    );
    const files = await Promise.all(
      video.files.map(async (file) => ({ ...file, bytes: await readFile(file.path) })),
    );
    const info = files.find(({ kind }) => kind === 'info').bytes.toString();
    return { ...video, files, info, progress, names: files.map(({ name }) => name) };
  } finally {
    await scratch.remove();
  }
}
