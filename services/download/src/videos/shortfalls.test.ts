import { DownloadedInfo, shortfallsOf } from './shortfalls.js';

const TICKET = { profile: 'webm', options: { maxHeight: 1080 } };

const codesOf = (info, said = []) =>
  shortfallsOf(TICKET, DownloadedInfo.parse(info), said).map(({ code }) => code);

test.each([
  ['360p where 1080p was listed', { height: 360, formats: [{ height: 1080 }] }, [], ['low_quality']],
  ['360p with formats withheld', { height: 360 }, ['WARNING: n challenge solving failed'], ['low_quality']],
  ['360p that is the best there is', { height: 360, formats: [{ height: 720, vcodec: 'none' }] }, [], []],
  ['720p where the next is above the cap', { height: 720, formats: [{ height: 2160 }] }, [], []],
  ['an upright 1080p', { width: 1080, height: 1920, formats: [{ width: 1080, height: 1920 }] }, [], []],
  ['stale cookies', {}, ['WARNING: The provided account cookies are no longer valid.'], ['cookies_expired']],
])('%s', (_, info, said, codes) => {
  expect(codesOf(info, said)).toEqual(codes);
});

test('a preview is refused, although yt-dlp ended well', () => {
  expect(() => codesOf({}, ['WARNING: only the preview will be extracted'])).toThrow('only a preview');
});
