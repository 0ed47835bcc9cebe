import type { IncomingMessage } from 'node:http';
import { loadSettings, pause, ProgramSettings } from '#libs/runtime';
import { execute } from '../../cli/src/programs/execute.js';
import { follow } from '../../cli/src/requests/follow.js';
import { submit } from '../../cli/src/requests/submit.js';
import { ChoreSettings } from '../../services/storage/src/storage.settings.js';
import { InboxSettings } from '../../services/web/src/inbox/inbox.settings.js';
import { flakyS3 } from '../chaos/flaky-s3.js';
import { serveVideos } from '../harness/loopback.js';
import { TrialStack } from '../harness/trial-stack.js';

const CLIPS = 3;
/** An hour of the services' rounds passes in a minute. */
const SPEED_UP = 60;
/** Longer than the benchmark, so that no round is counted as a video's. */
const NEVER = '3600';

/** As R2 bills them: class A writes and lists, class B reads, and deleting is free. */
export type Calls = Record<'A' | 'B' | 'free', number>;

function classOf({ method, url = '' }: IncomingMessage): keyof Calls {
  const { pathname, searchParams } = new URL(url, 'http://s3');
  if (method === 'DELETE' || searchParams.has('delete')) return 'free';
  const isListing = method === 'GET' && !/^\/[^/]+\/./.test(pathname);
  return isListing || method === 'PUT' || method === 'POST' ? 'A' : 'B';
}

/** Counts the calls of a whole stack to an outside S3 server. */
export async function countS3Calls(): Promise<Record<string, Calls>> {
  const outside = await TrialStack.start({ only: [] });
  let calls: Calls = { A: 0, B: 0, free: 0 };
  using counter = await flakyS3(outside.env.REPRISE_S3_ENDPOINT ?? '', (request) => {
    calls[classOf(request)]++;
    return undefined;
  });
  const during = async (times: number, work: () => Promise<unknown>): Promise<Calls> => {
    calls = { A: 0, B: 0, free: 0 };
    await work();
    return { A: calls.A / times, B: calls.B / times, free: calls.free / times };
  };

  const env = {
    REPRISE_S3_ENDPOINT: counter.endpoint,
    REPRISE_CHORE_SECONDS: NEVER,
    REPRISE_INBOX_QUIET_SECONDS: NEVER,
  };
  const stack = new TrialStack({ env });
  try {
    using site = await serveVideos(await makeClips(outside));
    await stack.start();
    const archived = await during(CLIPS, async () => {
      for (let clip = 0; clip < CLIPS; clip++) {
        const { state } = await follow(
          stack.client,
          (await submit(stack.client, `${site.url}/${clip}.webm`, {})).id,
        );
        if (state !== 'archived') throw new Error(`A clip ended as ${state}.`);
      }
      // Staging is cleared afterwards.
      await pause(2_000);
    });
    const hashed = await during(CLIPS, () => stack.cli(['verify', '--deep']));

    await stack.up.stop();
    await stack.start({
      env: {
        REPRISE_CHORE_SECONDS: String(new ChoreSettings({}).intervalSeconds / SPEED_UP),
        REPRISE_INBOX_QUIET_SECONDS: String(new InboxSettings({}).quietSeconds / SPEED_UP),
      },
    });
    // The inbox is looked at briskly for the first minutes.
    await pause(600_000 / SPEED_UP);
    const idle = await during(1, () => pause(3_600_000 / SPEED_UP));
    return { 'an idle hour': idle, 'archiving a video': archived, 'a video in verify --deep': hashed };
  } finally {
    await stack.stop();
    await outside.stop();
  }
}

/** They need no encoding, and fit in one part of an upload. */
async function makeClips({ folder }: TrialStack): Promise<string[]> {
  const paths = Array.from({ length: CLIPS }, (_, clip) => folder.file(`${clip}.webm`));
  for (const [clip, path] of paths.entries()) {
    const inputs = `-f lavfi -i testsrc2=s=160x90:d=2 -f lavfi -i sine=f=${300 + clip}:d=2`;
    const codecs = '-c:v libvpx-vp9 -deadline realtime -c:a libopus';
    await execute(loadSettings(ProgramSettings).ffmpeg, [...`${inputs} ${codecs}`.split(' '), path]);
  }
  return paths;
}
