import fc from 'fast-check';
import { ManifestFile } from '#libs/contracts';
import { archiveName } from './file-name.js';

const facts = { size: 1, sha256: '0123456789ab'.padEnd(64, 'f'), contentType: 'text/plain' };

test.each([
  [{ kind: 'media', key: 'requests/1/a/out.WEBM' }, 'media.0123456789ab.webm'],
  [{ kind: 'info', key: 'a/video.info.json' }, 'info.0123456789ab.json'],
  [{ kind: 'subtitle', key: 'a.vtt', language: 'zh-Hans' }, 'subtitle.zh-Hans.0123456789ab.vtt'],
  [{ kind: 'subtitle', key: 'a.vtt', language: 'ja', automatic: true }, 'subtitle.ja.auto.0123456789ab.vtt'],
  [{ kind: 'subtitle', key: 'a.vtt', language: '../日本語' }, 'subtitle.0123456789ab.vtt'],
  [{ kind: 'original', key: 'uploads/1/歌枠' }, 'original.0123456789ab.bin'],
])('%j is archived as %s', (file, name) => {
  expect(archiveName({ ...facts, ...file })).toBe(name);
});

test('any key and language give a name that a manifest accepts', () => {
  const text = fc.string({ unit: 'binary', maxLength: 30 });
  fc.assert(
    fc.property(text, text, (key, language) => {
      ManifestFile.shape.name.parse(archiveName({ ...facts, kind: 'subtitle', key, language }));
    }),
    { seed: 1 },
  );
});
