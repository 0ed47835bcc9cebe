import { expect, test } from '@jest/globals';
import { chineseForms, foldChinese } from './fold-chinese.js';

test.each([
  ['周杰倫 髮如雪', '周杰伦 发如雪'],
  ['夢裡為什麼', '梦里为什么'],
  ['夢裏爲甚麽', '梦里为甚么'],
  ['看著妳', '看着你'],
  ['臺灣', '台湾'],
])('%s is %s', (traditional, simplified) => {
  expect(foldChinese(traditional)).toBe(foldChinese(simplified));
});

test('what is folded stays as it is, and so do other scripts', () => {
  expect([...chineseForms().values()].filter((form) => foldChinese(form) !== form)).toEqual([]);
  expect(foldChinese('Idol アイドル 아이돌')).toBe('Idol アイドル 아이돌');
});
