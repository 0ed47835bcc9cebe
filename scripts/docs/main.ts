// Writes the pages that are generated from the code. With --check, only names those that are out of date.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { format, resolveConfig } from 'prettier';
import { asyncApiDocument } from '#libs/contracts';
import { manifest, packageRoot } from '../../cli/src/package.js';
import { commandPage } from './command-page.js';
import { configurationPage } from './configuration-page.js';

const pages = {
  'asyncapi.json': JSON.stringify(asyncApiDocument(manifest.version), null, 2),
  'command.md': commandPage(),
  'configuration.md': await configurationPage(),
};

for (const [name, text] of Object.entries(pages)) {
  const filepath = join(packageRoot, 'docs', name);
  const page = await format(text, { ...(await resolveConfig(filepath)), filepath });
  if (existsSync(filepath) && readFileSync(filepath, 'utf8') === page) continue;
  if (process.argv.includes('--check')) {
    console.log(`docs/${name} is out of date. Run \`npm run docs\`.`);
    process.exitCode = 1;
  } else {
    writeFileSync(filepath, page);
    console.log(`Wrote docs/${name}.`);
  }
}
