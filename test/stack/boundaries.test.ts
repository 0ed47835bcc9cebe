import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { beforeAll } from '@jest/globals';

const CASES = [
  ['services/web/src/a.ts', '../../intake/src/intake.module.js', 'refused'],
  ['services/web/src/deep/b.ts', '../../../catalog/src/videos/video.entity.js', 'refused'],
  ['services/web/src/c.ts', '../../../libs/runtime/src/log.js', 'refused'],
  ['services/web/src/d.ts', '../../../cli/src/output.js', 'refused'],
  ['services/intake/src/e.ts', 'nats', 'refused'],
  ['services/storage/src/f.ts', 'minio', 'refused'],
  ['services/transcode/src/g.ts', 'fluent-ffmpeg', 'refused'],
  ['libs/runtime/src/h.ts', '../../../services/web/src/web.module.js', 'refused'],
  ['libs/messaging/src/i.ts', '../../../services/intake/src/intake.module.js', 'refused'],
  ['libs/messaging/src/j.ts', 'minio', 'refused'],
  ['libs/object-store/src/k.ts', 'nats', 'refused'],
  ['libs/messaging/src/l.ts', 'nats', 'allowed'],
  ['services/web/src/m.ts', '#libs/contracts', 'allowed'],
  ['services/web/src/deep/n.ts', '../http/index.js', 'allowed'],
  ['services/intake/src/requests/o.ts', '../scheduling/pacing/drip.js', 'refused'],
  ['services/intake/src/requests/p.ts', '../requesters/songs/song-plans.js', 'refused'],
  ['services/intake/src/requests/q.ts', 'nats', 'refused'],
  ['services/intake/src/requests/r.ts', './outbox.js', 'allowed'],
  ['services/intake/src/scheduling/pacing/s.ts', '../../requesters/songs/song-plans.js', 'refused'],
  ['services/intake/src/scheduling/pacing/t.ts', '../../../../web/src/main.js', 'refused'],
  ['services/intake/src/scheduling/pacing/u.ts', '../../requests/outbox.js', 'allowed'],
  ['services/intake/src/requesters/songs/v.ts', '../../scheduling/pacing/drip.js', 'allowed'],
  ['services/web/ui/src/w.ts', '#libs/contracts', 'refused'],
  ['services/web/ui/src/x.ts', '#libs/formats', 'allowed'],
];

let refused: string[];

beforeAll(() => {
  const project = mkdtempSync(join(tmpdir(), 'reprise-lint-'));
  for (const [file, specifier] of CASES) {
    mkdirSync(join(project, dirname(file)), { recursive: true });
    writeFileSync(join(project, file), `import { thing } from '${specifier}';\nexport const used = thing;\n`);
  }
  const rules = JSON.parse(readFileSync('.oxlintrc.json', 'utf8'));
  writeFileSync(join(project, '.oxlintrc.json'), JSON.stringify({ ...rules, options: { typeAware: false } }));

  const { stdout } = spawnSync(resolve('node_modules/.bin/oxlint'), ['--format=json'], { cwd: project });
  rmSync(project, { recursive: true });
  refused = JSON.parse(stdout.toString())
    .diagnostics.filter(({ code }) => code.includes('no-restricted-imports'))
    .map(({ filename }) => filename);
});

test.each(CASES)('in %s, an import of %s is %s', (file, _, verdict) => {
  expect(refused.includes(file) ? 'refused' : 'allowed').toBe(verdict);
});
