// npm runs this before it packs, when it installs from a git URL, and after any install in the checkout.
import { existsSync, lstatSync, mkdirSync, realpathSync, unlinkSync } from 'node:fs';
import { join } from 'node:path';
import { build, install, root } from './checkout.mjs';

const { env } = process;
const isGitClone = Boolean(env._PACOTE_NO_PREPARE_);
const omitsDev = env.npm_config_omit?.includes('dev') || env.NODE_ENV === 'production';

if (isGitClone && env.npm_config_global === 'true') undoGlobalLink();

// After a production install, building would bring back the very packages that it left out.
if (isGitClone || env.npm_command === 'pack' || !omitsDev) {
  install();
  build();
}

/**
 * For `npm install --global GIT_URL`, npm prepares its temporary clone with a second global install. That puts a
 * link to the clone where the package is about to be unpacked, and the clone is then deleted.
 *
 * package.json bundles one small dependency for the same reason: npm then unpacks nothing until this has run.
 */
function undoGlobalLink() {
  const modules = process.platform === 'win32' ? 'node_modules' : 'lib/node_modules';
  const path = join(env.npm_config_global_prefix ?? '', modules, 'reprise');
  if (!existsSync(path) || !lstatSync(path).isSymbolicLink() || realpathSync(path) !== realpathSync(root))
    return;
  unlinkSync(path);
  mkdirSync(path);
}
