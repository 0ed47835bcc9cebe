import { readFile } from 'node:fs/promises';
import { Controller } from '@nestjs/common';
import { Failure } from '#libs/contracts';
import { Handle, type Input, route } from '../http/index.js';

const Userscript = route('GET /reprise.user.js', {
  role: 'anyone',
  summary:
    'A userscript that shows on YouTube whether a video is archived, and requests it. It holds no key.',
  produces: 'text/javascript; charset=utf-8',
});

const SCRIPT = new URL('../../userscript/reprise.user.js', import.meta.url);
/** Managers fetch an update when this rises. */
const VERSION = '1.0';
const GRANTS = ['getValue', 'setValue', 'registerMenuCommand', 'xmlHttpRequest'];

@Controller()
export class UserscriptController {
  @Handle(Userscript)
  async serve({ origin: reached }: Input<typeof Userscript>): Promise<string> {
    const address = URL.parse(reached);
    if (!address) throw new Failure('invalid_request', 'The Host header is not a host.');
    const { host, hostname } = address;
    const origin = address.origin + address.pathname.replace(/\/$/, '');
    const header = [
      `@name Reprise (${host})`,
      '@description Shows whether a YouTube video is archived, and requests it.',
      `@namespace ${origin}`,
      `@version ${VERSION}`,
      `@downloadURL ${origin}${Userscript.path}`,
      '@match https://www.youtube.com/*',
      '@match https://m.youtube.com/*',
      '@match https://music.youtube.com/*',
      `@connect ${hostname}`,
      ...GRANTS.map((name) => `@grant GM.${name}`),
      '@run-at document-start',
      // Violentmonkey's and Tampermonkey's words for a world apart from the page's scripts.
      '@inject-into content',
      '@sandbox DOM',
      '@noframes',
    ];
    const comment = ['==UserScript==', ...header, '==/UserScript=='].map((line) => `// ${line}\n`).join('');
    const script = await readFile(SCRIPT, 'utf8');
    return `${comment}\n((ARCHIVE) => {\n${script}})(${JSON.stringify(origin)});\n`;
  }
}
