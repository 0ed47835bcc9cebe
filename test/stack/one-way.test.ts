// The rules of the tree that the linter cannot see.
import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

const sources = ['libs', 'services', 'cli']
  .flatMap((root) => readdirSync(root, { recursive: true, encoding: 'utf8' }).map((file) => join(root, file)))
  .filter(
    (file) => /(?<!\.test|\.migration)\.ts$/.test(file) && !/^services\/web\/(ui|userscript)/.test(file),
  )
  .map((file) => ({ file, text: readFileSync(file, 'utf8') }));

const filesWith = (pattern: RegExp) =>
  sources.filter(({ text }) => pattern.test(text)).map(({ file }) => file);

test.each([
  [
    "the requests' table is written",
    /\.(update|insert|into|upsert|save|delete|increment|getRepository)\(\s*RequestRow|(UPDATE|INTO|DELETE FROM)\s+intake\.request\b/,
    ['services/intake/src/requests/request.writer.ts'],
  ],
  [
    'SQL is handed to a driver',
    /(?<!database)\.query[<(]|\bRaw\(|\.(andWhere|where)\(|\$1\b.*\b(FROM|WHERE)\b|\b(WHERE|VALUES)\b.*\$1\b/,
    ['libs/database/src/query.ts'],
  ],
  [
    'HTTP is sent',
    /(?<![.\w]|async )fetch\([^{]|\]\.request\(|\bhttps?\.(get|request)\(/,
    ['libs/runtime/src/http.ts'],
  ],
])('%s in one place', (_, pattern, places) => {
  expect(filesWith(pattern)).toEqual(places);
});

test('each controller belongs to the module of its own folder', () => {
  const controllers = sources.flatMap(({ file, text }) =>
    [...text.matchAll(/@Controller\(\)\nexport class (\w+)/g)].map(([, name]) => ({ file, name })),
  );
  const isListed = ({ file, name }) =>
    filesWith(RegExp(`controllers: \\[[^\\]]*\\b${name}\\b`)).some(
      (module) => module.endsWith('.module.ts') && dirname(module) === dirname(file),
    );
  expect(controllers.length).toBeGreaterThan(0);
  expect(controllers.filter((controller) => !isListed(controller))).toEqual([]);
});
