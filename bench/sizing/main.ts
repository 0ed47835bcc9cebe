// What each service holds in a process of its own: when idle, and at most while one 1080p video passes through.
import { SERVICES } from '#libs/contracts';
import { loadSettings, pause, ProgramSettings } from '#libs/runtime';
import { ApiClient } from '../../cli/src/api-client.js';
import { table } from '../../cli/src/output.js';
import { execute } from '../../cli/src/programs/execute.js';
import { follow } from '../../cli/src/requests/follow.js';
import { submit } from '../../cli/src/requests/submit.js';
import { serveVideos } from '../harness/loopback.js';
import { footprintsOf } from '../harness/memory.js';
import { TrialStack } from '../harness/trial-stack.js';

const SOURCE = '-f lavfi -i testsrc2=s=1920x1080:r=30:d=8 -f lavfi -i sine=d=8 -c:v libx264 -preset veryfast';

const stack = await TrialStack.start({ only: [], env: { REPRISE_TRANSCODE_SLOTS: '2' } });
const clip = stack.folder.file('clip.mp4');

try {
  await execute(loadSettings(ProgramSettings).ffmpeg, [...SOURCE.split(' '), clip]);
  using site = await serveVideos([clip]);
  const services = await Promise.all(SERVICES.map((name) => stack.run(name)));
  const look = () => footprintsOf(services.map(({ pid }) => pid)).map(({ rss }) => rss);
  await pause(15_000);

  const idle = look();
  let peak = idle;
  const sampler = setInterval(
    () => (peak = look().map((now, index) => Math.max(now, peak[index] ?? 0))),
    250,
  );
  const client = new ApiClient(services[SERVICES.indexOf('web')]?.url ?? '', stack.adminKey);
  const { id } = await submit(client, `${site.url}/0.mp4`, {});
  const { state } = await follow(client, id).finally(() => clearInterval(sampler));
  if (state !== 'archived') throw new Error(`The clip ended as ${state}.`);

  const rows = SERVICES.map((name, index) => [name, `${idle[index]} MB`, `${peak[index]} MB`]);
  console.log(table(['SERVICE', 'IDLE RSS', 'PEAK RSS'], rows));
} finally {
  await stack.stop();
}
