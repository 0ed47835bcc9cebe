import { expect, test } from '@jest/globals';
import { isTrustedProxy, personNamedBy } from './proxy-sign-in.js';
import { ProxySignInSettings } from './proxy-sign-in.settings.js';

const ON = { REPRISE_AUTH_USER_HEADER: 'Remote-User', REPRISE_TRUSTED_PROXIES: 'loopback' };
const ROLES = { ...ON, REPRISE_AUTH_GROUP_ROLES: 'family=queuer, Site Admins=admin' };

test.each([
  ['127.0.0.1', ['loopback'], true],
  ['::ffff:10.1.2.3', ['10.0.0.0/8'], true],
  ['::ffff:10.1.2.3', ['fd00::/8', '10.1.2.3'], true],
  ['192.168.1.9', ['uniquelocal'], true],
  ['fd00::1', ['uniquelocal'], true],
  ['192.168.1.9', ['loopback', '192.168.1.90', '10.0.0.0/8', '::/1'], false],
  ['127.0.0.1', [], false],
  ['', ['loopback'], false],
])('%s among %j is trusted: %s', (peer, trusted, expected) => {
  expect(isTrustedProxy(peer, trusted)).toBe(expected);
});

test.each([
  [{}, 'Site Admins', undefined],
  [ON, 'Site Admins', 'viewer'],
  [ROLES, 'family', 'queuer'],
  [ROLES, 'family,Site Admins', 'admin'],
  [ROLES, 'guests|family', 'queuer'],
  [ROLES, 'admin,Admins', 'viewer'],
  [{ ...ROLES, REPRISE_AUTH_DEFAULT_ROLE: 'none' }, 'guests', undefined],
])('under %j, the groups %s give the role %s', (env, groups, role) => {
  const headers = { 'remote-user': ['someone'], 'remote-groups': [groups] };
  expect(personNamedBy(headers, new ProxySignInSettings(env))?.role).toBe(role);
});

test('a name is read as UTF-8, an empty one is nobody, and one that came twice is refused', () => {
  const read = (...names: string[]) => personNamedBy({ 'remote-user': names }, new ProxySignInSettings(ON));
  expect(read(Buffer.from('名前').toString('latin1'))?.name).toBe('名前');
  expect(read('')).toBeUndefined();
  expect(() => read('claimed', 'true')).toThrow('came twice');
});

test.each([
  [{ REPRISE_AUTH_USER_HEADER: 'Remote-User' }, 'REPRISE_TRUSTED_PROXIES is not set'],
  [{ ...ON, REPRISE_AUTH_GROUP_ROLES: 'family=boss' }, 'REPRISE_AUTH_GROUP_ROLES is wrong'],
  [{ ...ON, REPRISE_AUTH_GROUP_ROLES: 'family' }, 'REPRISE_AUTH_GROUP_ROLES is wrong'],
])('%j stops start-up', (env, problem) => {
  expect(new ProxySignInSettings(env).problems).toEqual([expect.stringContaining(problem)]);
});
