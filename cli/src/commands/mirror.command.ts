import { Command } from 'commander';
import { Copies } from '#libs/contracts';
import { pause } from '#libs/runtime';
import { ApiClient } from '../api-client.js';
import { describeOneCopy } from '../archive/walk.js';
import { throughOutage } from '../outage.js';
import { jsonOption, note, type OutputOptions, print } from '../output.js';
import { counted } from '../quantities.js';

const POLL_MS = 1_000;

export const mirror = new Command('mirror')
  .description('say how many videos have only one copy, and exit 1 if any has')
  .option('--wait', 'first wait until the mirror has caught up, or has a problem', false)
  .addOption(jsonOption())
  .action(async ({ wait, ...output }: { wait: boolean } & OutputOptions) => {
    const client = ApiClient.find();
    const ask = () => client.get('/archive/copies', Copies);
    let copies = await ask();
    if (wait && isCatchingUp(copies))
      note(`Waiting for ${counted(copies.mirror?.behind ?? 0, 'video')} to be copied.`);
    while (wait && isCatchingUp(copies)) {
      await pause(POLL_MS);
      copies = await throughOutage(ask);
    }
    print(output, copies, () => describeCopies(copies));
    if (copies.oneCopy > 0 || copies.mirror?.problem) process.exitCode = 1;
  });

function isCatchingUp({ mirror, halted }: Copies): boolean {
  return mirror !== null && mirror.behind > 0 && !mirror.problem && !halted;
}

function describeCopies(copies: Copies): string {
  const { mirror, halted, oneCopy, videos } = copies;
  const isDamaged = mirror?.behind === 0 && oneCopy > 0 && !mirror.problem && !halted;
  return [
    mirror
      ? `The mirror is ${mirror.name}.`
      : 'There is no mirror. REPRISE_MIRROR_DIR or REPRISE_S3_MIRROR_* names one.',
    oneCopy > 0
      ? describeOneCopy(copies)
      : mirror && `Each video has two copies (${counted(videos, 'video')}).`,
    mirror && mirror.behind > 0 && `It has yet to catch up with ${counted(mirror.behind, 'video')}.`,
    isDamaged && 'A copy of each is damaged. `reprise verify --repair` mends what it can.',
    halted,
    mirror?.problem,
  ]
    .filter(Boolean)
    .join('\n');
}
