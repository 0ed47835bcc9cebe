import { execFile } from 'node:child_process';
import { mkdir, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { promisify } from 'node:util';

/** Puts a release of yt-dlp where pip can find it. It knows its version, and refuses every video by naming it. */
export async function publishYtDlp(folder: string, version: string) {
  const info = `yt_dlp-${version}.dist-info`;
  const files = {
    'yt_dlp/version.py': `__version__ = '${version}'\n`,
    'yt_dlp/__init__.py': [
      'import sys',
      'def main():',
      `    print('${version}') if '--version' in sys.argv else sys.exit('ERROR: refused by ${version}')\n`,
    ].join('\n'),
    [`${info}/METADATA`]: `Metadata-Version: 2.1\nName: yt-dlp\nVersion: ${version}\nProvides-Extra: default\n`,
    [`${info}/WHEEL`]: 'Wheel-Version: 1.0\nRoot-Is-Purelib: true\nTag: py3-none-any\n',
    [`${info}/RECORD`]: '',
  };
  for (const [name, text] of Object.entries(files)) {
    await mkdir(dirname(join(folder, name)), { recursive: true });
    await writeFile(join(folder, name), text);
  }
  const wheel = `yt_dlp-${version}-py3-none-any.whl`;
  await promisify(execFile)('python3', ['-m', 'zipfile', '-c', wheel, 'yt_dlp', info], { cwd: folder });
}
