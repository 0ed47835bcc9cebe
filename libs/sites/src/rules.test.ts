import { expect, test } from '@jest/globals';
import { Rules } from '#libs/contracts';
import { reasonToSkip } from './rules.js';

const NOW = new Date('2026-06-01');

test.each([
  [{}, { title: 'Anything', duration: 1, isShort: true, liveStatus: 'was_live' }, undefined],
  [{ include: ['cover'] }, { title: 'Lemon, ＣＯＶＥＲＥＤ by a choir' }, undefined],
  [{ include: ['cover'] }, { title: 'Discover Weekly' }, 'its title has none of the wanted words'],
  [{ include: ['cover', '歌って'] }, { title: '夜に駆けるを歌ってみた' }, undefined],
  [{ exclude: ['trailer, Teaser'] }, { title: 'A teaser' }, 'its title has "Teaser"'],
  [{ include: ['MV'] }, { title: '新曲MV' }, undefined],
  [{ exclude: ['live'] }, { title: 'hololive Live!' }, 'its title has "live"'],
  [{ exclude: ['live'] }, { title: 'hololive' }, undefined],
  [{ exclude: ['.*'] }, { title: 'No pattern' }, undefined],
  [{ minDuration: 60, maxDuration: 600 }, { duration: 60 }, undefined],
  [{ minDuration: 60 }, { duration: 59 }, 'shorter than 60 s'],
  [{ maxDuration: 600 }, { duration: 601 }, 'longer than 600 s'],
  [{ minDuration: 60, include: ['a'], from: '2020-01-01', shorts: false }, { duration: 0 }, undefined],
  [{ from: '2024-01-01' }, { uploadDate: '2023-12-31' }, 'uploaded before 2024-01-01'],
  [{ to: '2024-01-01' }, { uploadDate: '2024-01-02' }, 'uploaded after 2024-01-01'],
  [{ to: '2024-01-01' }, { uploadDate: '2024-06-01', dateIsRough: true }, undefined],
  [{ to: '2024-01-01' }, { uploadDate: '2025-06-01', dateIsRough: true }, 'uploaded after 2024-01-01'],
  [{ shorts: false }, { isShort: true }, 'a Short'],
  [{ streams: false }, { liveStatus: 'was_live' }, 'a stream'],
  [{ streams: false }, { liveStatus: 'is_upcoming' }, undefined],
  [{ latest: 2 }, { position: 2 }, undefined],
  [{ latest: 2 }, { position: 3 }, 'not among the latest 2'],
])('rules %j and a video %j give: %s', (rules, video, reason) => {
  expect(reasonToSkip(Rules.parse(rules), video, NOW)).toBe(reason);
});

test('rules that could take nothing are refused', () => {
  expect(() => Rules.parse({ minDuration: 10, maxDuration: 5 })).toThrow('nothing would be taken');
});
