import { extensionOf } from './exported-video.js';

test.each([
  ['media', 'webm', '.webm'],
  ['media', 'mts', '.mts'],
  ['media', 'html', '.bin'],
  ['media', 'md', '.bin'],
  ['media', 'nfo', '.bin'],
  ['subtitle', 'vtt', '.vtt'],
])('a %s file that ends in %s is exported as %s', (kind, ending, exported) => {
  expect(extensionOf({ kind, name: `${kind}.0123456789ab.${ending}` })).toBe(exported);
});
