import { Rules } from '#libs/contracts';
import { titleToJudge } from './translated-titles.js';

test.each([
  [['歌ってみた'], 'I tried singing', null],
  [['歌ってみた'], '雑談', '雑談'],
  [['歌ってみた', 'cover'], 'A cover', 'A cover'],
  [['cover'], 'Chatting', 'Chatting'],
])('with the wanted words %j, "%s" is judged as %s', (include, title, judged) => {
  expect(titleToJudge({ site: 'youtube', title }, Rules.parse({ include }))).toBe(judged);
});
