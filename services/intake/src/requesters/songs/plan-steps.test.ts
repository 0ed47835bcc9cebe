import { expect, test } from '@jest/globals';
import { SongPlanOptions } from '#libs/contracts';
import { stepsOf } from './plan-steps.js';

const TITLES = {
  best: [
    'Sia - Chandelier',
    'Channel news',
    'Adele - Hello (with lead vocal)',
    'Adele - Hello',
    'Queen & Bowie - Innuendo',
  ],
  second: ['Hello - Adele', 'Sia - Chandelier (Karaoke)', 'Queen - Innuendo', 'Rapsody in Blue - Gershwin'],
};
const listings = new Map(
  Object.entries(TITLES).map(([name, titles]) => [
    name,
    titles.map((title, at) => ({ url: `${name} ${at}`, title })),
  ]),
);
const sources = Object.keys(TITLES).map((name) => ({ url: name, name, templates: [], isVideo: false }));
const want = (artist, title, list = 0) => ({ artist, title, list, audioOnly: false });

function plan(inputs, options = {}, lists: (string | null)[] = ['Top']) {
  return stepsOf(
    { lists, sources, options: SongPlanOptions.parse(options) },
    { inputs, listings, tried: [] },
  );
}
const urlsOf = (steps) => steps.map(({ videos }) => videos.map(({ url }) => url));

test("a song's videos go by channel, a doubtful match last, and one without the singer before one with", () => {
  expect(urlsOf(plan([want('Adele', 'Hello'), want('Queen', 'Innuendo')]))).toEqual([
    ['best 3', 'best 2', 'second 0'],
    ['second 2', 'best 4'],
  ]);
});

test('the threshold decides whether a misspelled title is found', () => {
  const found = (threshold) => urlsOf(plan([want('Gershwin', 'Rhapsody in Blue')], { threshold }));
  expect([found(85), found(100)]).toEqual([[['second 3']], [[]]]);
});

test.each([
  ['wanted', null, ['Hello']],
  ['wanted_first', 2, ['Hello', 'Chandelier', 'Channel news']],
  ['all', 2, ['Chandelier', 'Channel news', 'Hello']],
])('with the scope %s and the latest %s, the plan is %j', (scope, latest, titles) => {
  expect(plan([want('Adele', 'Hello')], { scope, latest }).map(({ title }) => title)).toEqual(titles);
});

test('what is owned is marked, unless the plan is forced', () => {
  const inputs = [
    want('Adele', 'Hello'),
    want('Sia', 'Chandelier'),
    { artist: 'ADELE', title: 'hello', audioOnly: false },
    { artist: 'Sia', title: 'Chandelier', audioOnly: true },
  ];
  expect(plan(inputs).map(({ owned }) => owned)).toEqual(['video', 'audio']);
  expect(plan(inputs, { force: true }).map(({ owned }) => owned)).toEqual([null, null]);
});

test('a list that a later plan took over is left out', () => {
  const steps = plan([want('Adele', 'Hello', 0), want('Sia', 'Chandelier', 1)], {}, [null, 'More']);
  expect(steps).toMatchObject([{ title: 'Chandelier', lists: ['More'] }]);
});
