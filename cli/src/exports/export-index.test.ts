import { appendFileSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll } from '@jest/globals';
import { ExportIndex } from './export-index.js';

const folder = mkdtempSync(join(tmpdir(), 'reprise-index-'));
afterAll(() => rmSync(folder, { recursive: true }));

test('a long index is read back whole, but for a last line that was cut short', () => {
  const path = join(folder, 'site.ndjson');
  const index = new ExportIndex(path);
  index.names = [{ owner: 'folder:web/歌', wanted: '歌', name: '歌-web' }];
  for (let at = 0; at < 450; at++)
    index.record({ path: `歌枠/${at}`, sha256: '0'.repeat(64), size: at, mtimeMs: 1, isOurs: true });
  index.save();
  appendFileSync(path, '{"path":"歌');

  const read = new ExportIndex(path);
  expect([read.names, read.files]).toEqual([index.names, index.files]);
});
