// Brings a checkout up to date. This runs before anything is installed, so it uses only Node itself.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { chmodSync, existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { inTurn } from './in-turn.mjs';

export const root = fileURLToPath(new URL('..', import.meta.url));

const SOURCE_FOLDERS = ['libs', 'services', 'cli', 'bench', 'scripts/docs'];
const SITE = join('services', 'web', 'ui');
const SHARED_WITH_SITE = join('libs', 'formats');
const BUILT_SITE = join('dist', SITE);

export function install() {
  whenChanged(['package-lock.json'], 'node_modules/.reprise-stamp', () => {
    console.error('Installing Node packages…');
    // `ci` starts from nothing, which is slow for a checkout that only needs to catch up with its lock file.
    const command = existsSync(join(root, 'node_modules')) ? ['install', '--no-save'] : ['ci'];
    const everything = ['--include=dev', '--include=optional', '--ignore-scripts', '--loglevel=error'];
    // An npm that runs this script passes its own flags on.
    const here = ['--global=false', '--prefix=.', '--dry-run=false'];
    run('npm', [...command, ...everything, ...here, '--no-audit', '--no-fund']);
  });
}

export function build() {
  const sources = SOURCE_FOLDERS.flatMap(filesUnder).filter((file) => !file.endsWith('.test.ts'));
  const site = sources.filter((file) => file.startsWith(SITE));
  const programs = sources.filter((file) => !site.includes(file));

  whenChanged(['package-lock.json', 'tsconfig.json', ...programs], 'dist/.reprise-stamp', () => {
    console.error('Building…');
    for (const file of filesUnder('dist')) if (!file.startsWith(BUILT_SITE)) rmSync(join(root, file));
    for (const project of ['tsconfig.build.json', 'services/web/userscript']) {
      compile(project);
    }
    chmodSync(join(root, 'dist/cli/src/main.js'), 0o755);
  });
  whenChanged(['package-lock.json', ...site, ...filesUnder(SHARED_WITH_SITE)], `${BUILT_SITE}.stamp`, () => {
    console.error('Building the site…');
    run(process.execPath, ['node_modules/vite/bin/vite.js', 'build', SITE, '--logLevel', 'warn']);
  });
}

/**
 * TypeScript 7 compiles many times faster than 6. The package named `typescript` is 6, as the Nest CLI needs its API.
 * @param {string} project
 * @param {string[]} flags
 */
export function compile(project, ...flags) {
  run(process.execPath, ['node_modules/typescript-native/bin/tsc', '--project', project, ...flags]);
}

/**
 * Runs a program in the checkout and exits with it if it fails. Its output is progress, so it goes to stderr.
 * @param {string} program
 * @param {string[]} args
 */
export function run(program, args) {
  const shell = program === 'npm' && process.platform === 'win32';
  const { status, error } = spawnSync(program, args, { cwd: root, stdio: ['ignore', 2, 2], shell });
  if (error) throw error;
  if (status !== 0) process.exit(status ?? 1);
}

/**
 * @param {string[]} inputs
 * @param {string} stampFile
 * @param {() => void} step
 */
function whenChanged(inputs, stampFile, step) {
  const hash = createHash('sha256');
  for (const file of inputs.filter((input) => existsSync(join(root, input)))) {
    hash.update(file).update(readFileSync(join(root, file)));
  }
  const stamp = hash.digest('hex');
  const path = join(root, stampFile);
  const isCurrent = () => existsSync(path) && readFileSync(path, 'utf8') === stamp;
  if (isCurrent()) return;
  // Two stacks may be started together, and each would clear away what the other had built.
  inTurn(join(root, '.build.lock'), () => {
    if (isCurrent()) return;
    step();
    writeFileSync(path, stamp);
  });
}

/**
 * @param {string} folder
 * @returns {string[]}
 */
function filesUnder(folder) {
  if (!existsSync(join(root, folder))) return [];
  return readdirSync(join(root, folder), { withFileTypes: true }).flatMap((entry) =>
    entry.isDirectory() ? filesUnder(join(folder, entry.name)) : [join(folder, entry.name)],
  );
}
