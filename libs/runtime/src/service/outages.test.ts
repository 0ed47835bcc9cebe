import { Failure } from '#libs/contracts';
import { Outages } from './outages.js';

const never = () => new Promise<never>(() => undefined);
const refuse = () => Promise.reject(new Error('refused'));

function outagesOf(ping: () => unknown, outageMs = 20) {
  const outages = new Outages({ lookAfterMs: 1, outageMs });
  outages.watch('PostgreSQL', ping);
  return outages;
}

test.each([
  ['frozen', never],
  ['down', refuse],
])('work that waits on a server that is %s is refused, naming it', async (_, ping) => {
  await expect(outagesOf(ping).guard(never())).rejects.toMatchObject({
    code: 'unavailable',
    message: expect.stringMatching(/^PostgreSQL is not answering/),
  });
});

test('long work outlives a short outage, and any number of looks', async () => {
  let looks = 0;
  let finish: (result: string) => void;
  const work = new Promise<string>((resolve) => (finish = resolve));
  const ping = () => (++looks === 1 ? refuse() : looks === 5 && finish('done'));
  expect(await outagesOf(ping, 60_000).guard(work)).toBe('done');
});

test.each([
  ['a bug, with the server up', () => 'up', new TypeError('bug'), undefined],
  ['a refusal, with the server down', refuse, new Failure('not_found', 'No.'), 'not_found'],
  ['any error, with the server down', refuse, new Error('Connection terminated'), 'unavailable'],
  ['a restart that is over', () => 'up', Object.assign(new Error('bye'), { code: '57P01' }), 'unavailable'],
])('%s', async (_, ping, error, code) => {
  const thrown = await outagesOf(ping, 60_000)
    .guard(Promise.reject(error))
    .catch((caught: { code?: string }) => caught);
  expect([thrown.code, thrown === error]).toEqual([code, code !== 'unavailable']);
});
