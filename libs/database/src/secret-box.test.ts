import fc from 'fast-check';
import { EncryptionSettings } from './encryption.settings.js';
import { SecretBox } from './secret-box.js';

const [OLD, NEW] = ['o'.repeat(32), 'n'.repeat(32)];
const box = (keys: string) => new SecretBox(new EncryptionSettings({ REPRISE_ENCRYPTION_KEY: keys }));

test('any secret comes back, and is stored differently each time', () => {
  const property = fc.property(fc.string({ unit: 'grapheme' }), (secret) => {
    const stored = box(OLD).encrypt(secret, 'row');
    expect(box(OLD).decrypt(stored, 'row')).toBe(secret);
    expect(box(OLD).encrypt(secret, 'row')).not.toBe(stored);
  });
  fc.assert(property, { seed: 1 });
});

test('what this release encrypted stays readable', () => {
  expect(
    box(OLD).decrypt('aes-256-gcm:1d056791:20hRULBWO-_yt2esvdFACMw41iiefexNjzAXWRLfy26tahNj', 'youtube'),
  ).toBe('a secret');
});

test.each([
  ['an old key after the new one', `${NEW}, ${OLD}`, 'row', 'secret'],
  ['another key', NEW, 'row', undefined],
  ['no key', '', 'row', undefined],
  ['the right key in another row', OLD, 'other', undefined],
])('with %s', (_, keys, owner, expected) => {
  expect(box(keys).decrypt(box(OLD).encrypt('secret', 'row'), owner)).toBe(expected);
});

test('a value that is cut short does not decrypt', () => {
  const stored = box(OLD).encrypt('secret', 'row');
  for (let end = stored.lastIndexOf(':'); end < stored.length; end++) {
    expect(box(OLD).decrypt(stored.slice(0, end), 'row')).toBeUndefined();
  }
});

test('what was stored in the clear is read as it is, and without a key is stored so', () => {
  expect([box(OLD).decrypt('plain', 'row'), box('').encrypt('plain', 'row')]).toEqual(['plain', 'plain']);
});

test('a short key is refused, and not repeated', () => {
  const { problems } = new EncryptionSettings({ REPRISE_ENCRYPTION_KEY: `${NEW},hunter2` });
  expect(problems).toEqual([expect.stringMatching(/^(?!.*hunter2).*32 characters/)]);
});
