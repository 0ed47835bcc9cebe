// Keeps a small archive as this release writes it, for every later release to open. Run it when releasing.
import { copyFileSync, cpSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { IssuedKey, SubscriptionView } from '#libs/contracts';
import { manifest, packageRoot } from '../../cli/src/package.js';
import { clip } from '../../test/support/clips.js';
import { TrialStack } from '../harness/trial-stack.js';
import { dumpDatabase } from './dump-database.js';

const target = join(packageRoot, 'test/archive/releases', manifest.version);
const stack = await TrialStack.start({ without: ['download'], env: { REPRISE_WORKER_NAME: 'fixture' } });

try {
  const videos = stack.folder.file('videos');
  mkdirSync(videos);
  for (const id of ['fixtureKept', 'fixtureGone']) copyFileSync(await clip(), join(videos, `[${id}].webm`));
  const info = {
    id: 'fixtureKept',
    extractor: 'youtube',
    title: '歌枠',
    channel: 'Fixtures',
    upload_date: '20240517',
  };
  writeFileSync(join(videos, '[fixtureKept].info.json'), JSON.stringify(info));
  writeFileSync(join(videos, '[fixtureKept].en.vtt'), 'WEBVTT\n\n00:00.000 --> 00:01.000\nencore\n');

  await reprise('import', videos);
  await reprise('videos', 'tag', 'youtube/fixtureKept', 'live');
  await reprise('videos', 'hide', 'youtube/fixtureKept');
  await reprise('videos', 'delete', 'youtube/fixtureGone', '--purge', '--reason', 'To leave a tombstone');
  await reprise('verify', '--deep');
  await stack.client.post('/keys', IssuedKey, { name: 'bot', role: 'queuer' });
  const url = `https://www.youtube.com/channel/UC${'0'.repeat(22)}`;
  await stack.client.post('/subscriptions', SubscriptionView, { url, title: 'Fixtures', paused: true });

  rmSync(target, { recursive: true, force: true });
  cpSync(stack.folder.file('buckets', 'reprise-archive'), join(target, 'bucket'), { recursive: true });
  writeFileSync(join(target, 'database.sql'), await dumpDatabase(stack.env.REPRISE_DATABASE_URL ?? ''));
  await reprise('backup', join(target, 'backup.ndjson.gz'));
  console.log(`Wrote ${target}`);
} finally {
  await stack.stop();
}

async function reprise(...args: string[]): Promise<void> {
  const { code, stdout, stderr } = await stack.cli(args);
  if (code !== 0) throw new Error(`reprise ${args.join(' ')} failed: ${stdout}${stderr}`);
}
