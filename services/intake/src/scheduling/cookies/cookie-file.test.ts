import fc from 'fast-check';
import { Failure } from '#libs/contracts';
import { readCookieFile } from './cookie-file.js';

const NOW = new Date('2026-03-01');
const HEADER = '# Netscape HTTP Cookie File\n';
const LINE = '.youtube.com\tTRUE\t/\tTRUE\t4102444800\tSID\tsecret=a b';

const read = (text) => readCookieFile(text, ['youtube.com'], NOW);

test.each([
  ['as exported', `${HEADER}\n${LINE}\n`],
  ['without its header', LINE],
  ['saved on Windows', `\ufeff${HEADER}${LINE}\n`.replaceAll('\n', '\r\n')],
  ['pasted through a terminal', `  ${LINE.replaceAll('\t', '    ')} `],
  ['marked HttpOnly', `#HttpOnly_${LINE}`],
  ['with a flag that contradicts the dot', LINE.replace('TRUE', 'false')],
  ['with a fraction of a second', LINE.replace('800', '800.25')],
  ["among other sites' cookies", `${LINE.replace('youtube', 'notyoutube')}\n${LINE}`],
  ['among expired ones', `${LINE.replace('4102444800', '1000')}\n${LINE}`],
])('a cookie is read %s', (_, text) => {
  expect(read(text)).toEqual({ jar: `${HEADER}${LINE}\n`, count: 1, expiresAt: new Date('2100-01-01') });
});

test('a session cookie and an empty value are kept', () => {
  expect(read('www.youtube.com\tFALSE\t/\tFALSE\t\tPREF\t')).toEqual({
    jar: `${HEADER}www.youtube.com\tFALSE\t/\tFALSE\t0\tPREF\t\n`,
    count: 1,
    expiresAt: null,
  });
});

test.each([
  ['[{"name": "SID", "value": "secret"}]', /in JSON/],
  [`${HEADER}SID=secret; HSID=secret`, /^Line 2 /],
  [`${LINE}\0`, /^Line 1 /],
  ['', /no cookies for youtube.com/],
  [LINE.replace('youtube.com', 'bank.example'), /no cookies for youtube.com/],
  [LINE.replace('4102444800', '1000'), /have expired/],
])('%j is refused without being quoted', (text, message) => {
  expect(() => read(text)).toThrow(message);
  expect(() => read(text)).not.toThrow('secret');
});

test('a damaged file is refused, or gives seven fields a line that read the same again', () => {
  const damage = fc.string({
    unit: fc.constantFrom('\t', ' ', '\n', '#', '.', '0', '-', 'x', '歌'),
    maxLength: 3,
  });
  fc.assert(
    fc.property(fc.nat(LINE.length), fc.nat(8), damage, (at, cut, text) => {
      let file;
      try {
        file = read(LINE.slice(0, at) + text + LINE.slice(at + cut));
      } catch (error) {
        return error instanceof Failure;
      }
      const lines = file.jar.split('\n').slice(1, -1);
      return lines.every((line) => line.split('\t').length === 7) && read(file.jar).jar === file.jar;
    }),
    { seed: 1, numRuns: 1_000 },
  );
});
