import { expect, test } from '@jest/globals';
import { HttpSettings } from './http.settings.js';
import { withoutSubPath } from './sub-path.js';

test.each([
  ['/reprise', '/'],
  ['/reprise/', '/'],
  ['/reprise?q=1', '/?q=1'],
  ['/reprise/api/v1/videos?q=1', '/api/v1/videos?q=1'],
  ['/reprise/reprise.user.js', '/reprise.user.js'],
  ['/reprise.user.js', '/reprise.user.js'],
  ['/api/v1/videos', '/api/v1/videos'],
])('under /reprise, %s is routed as %s', (url, routed) => {
  expect(withoutSubPath(url, '/reprise')).toBe(routed);
});

test.each([
  ['https://host', 'https://host', ''],
  ['https://host/', 'https://host', ''],
  ['https://host:8443/a/b//?x#y', 'https://host:8443/a/b', '/a/b'],
  ['https://host/保管', 'https://host/%E4%BF%9D%E7%AE%A1', '/%E4%BF%9D%E7%AE%A1'],
])('the public address %s is read as %s', (typed, publicUrl, subPath) => {
  expect(new HttpSettings({ REPRISE_PUBLIC_URL: typed })).toMatchObject({ publicUrl, subPath, problems: [] });
});

test("a sub-path that is one of web's own is refused", () => {
  const { problems } = new HttpSettings({ REPRISE_PUBLIC_URL: 'https://host/media' });
  expect(problems).toEqual([expect.stringContaining('uses that path itself')]);
});
