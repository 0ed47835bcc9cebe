import { choose } from './choose.js';

const CANDIDATES = [
  ['person', 'urgent', 'youtube'],
  ['file', 'urgent', null],
  ['first', 'backlog', 'youtube'],
  ['second', 'backlog', 'youtube'],
  ['elsewhere', 'backlog', 'bilibili'],
  ['import', 'backlog', null],
].map(([id, lane, site]) => ({ id, lane, site }));

const IDLE = {
  site: 'youtube',
  downloading: 0,
  unstarted: 0,
  urgentUnstarted: 0,
  pausing: false,
  coolingUntil: null,
};

test.each([
  ['there is room for all', {}, 'person file first second elsewhere import'],
  ['the drip is closed', { drip: 0 }, 'person file import'],
  ['the drip has one place', { drip: 1 }, 'person file first import'],
  ['the pipeline is full of backlog', { window: 0 }, 'person file'],
  ['a site has one place left', { youtube: { downloading: 2 } }, 'person file elsewhere import'],
  ['a site is cooling', { drip: 1, youtube: { coolingUntil: new Date() } }, 'file elsewhere import'],
  ['downloads are spaced', { delay: 10 }, 'person file elsewhere import'],
  ['a site is in its pause', { delay: 10, youtube: { pausing: true } }, 'file elsewhere import'],
  ['backlog waits for a worker', { delay: 10, youtube: { unstarted: 1 } }, 'person file elsewhere import'],
  [
    'a person waits for a worker',
    { delay: 10, youtube: { unstarted: 1, urgentUnstarted: 1 } },
    'file elsewhere import',
  ],
])('when %s', (_, { drip = 9, window = 9, delay = 0, youtube }, admitted) => {
  const limits = { siteConcurrency: 3, siteDelaySeconds: delay };
  const chosen = choose(CANDIDATES, { drip, window, limits, sites: [{ ...IDLE, ...youtube }] });
  expect(chosen.map(({ id }) => id).join(' ')).toBe(admitted);
});
