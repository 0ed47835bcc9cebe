import { languageOf } from './subtitles.js';

test.each([
  ['de-CcQ45jRV4-E', 'de'],
  ['cs--GTMhH9BfX0', 'cs'],
  ['zh-Hans-4sPAZe_g0jk', 'zh-Hans'],
  ['es-419-T6S19rWL6xk', 'es-419'],
  ['en-US-bcdefghi', 'en'],
  ['pt-BR', 'pt-BR'],
  ['ja-orig', 'ja'],
  ['ai-zh', 'zh'],
])('the key %s is in %s', (key, language) => {
  expect(languageOf(key)).toBe(language);
});
