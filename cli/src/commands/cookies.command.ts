import { Command } from 'commander';
import { CookiesView, LARGEST_COOKIE_FILE, ListCookies, SetCookies } from '#libs/contracts';
import { ApiClient } from '../api-client.js';
import { jsonOption, note, type OutputOptions, print, table } from '../output.js';

const SITE = 'such as youtube or bilibili, or an allowed host';

const pathOf = (site: string) => `/cookies/${encodeURIComponent(site)}`;

export const cookies = new Command('cookies').description('manage the cookies with which videos are fetched');

cookies
  .command('list', { isDefault: true })
  .description('list the sites that have cookies')
  .addOption(jsonOption())
  .action(async (options: OutputOptions) => {
    const list = await ApiClient.find().get('/cookies', ListCookies.reply);
    const rows = list.items.map(rowOf);
    if (rows.length === 0) note('There are no cookies. Give some with `reprise cookies set SITE FILE`.');
    for (const { site } of list.items.filter(({ unreadable }) => unreadable)) {
      note(
        `The cookies for ${site} cannot be decrypted. Add their key to REPRISE_ENCRYPTION_KEY, or set them again.`,
      );
    }
    print(options, list, () =>
      rows.length > 0 ? table(['COOKIES', 'SET', 'EXPIRE', 'REFUSED', 'SITE'], rows) : '',
    );
  });

cookies
  .command('set')
  .description("replace a site's cookies, and queue its parked requests again")
  .argument('<site>', SITE)
  .argument('<file>', 'a cookies.txt in Netscape format, or - for standard input')
  .addOption(jsonOption())
  .action(async (site: string, file: string, options: OutputOptions) => {
    const { openText, wholeText } = await import('#libs/text-files');
    const body = { cookies: await wholeText(await openText(file), LARGEST_COOKIE_FILE / 1e6) };
    const kept = await ApiClient.find().send('PUT', pathOf(site), SetCookies.reply, { body });
    print(
      options,
      kept,
      () => `Cookies kept for ${kept.site}: ${kept.count}. Parked requests queued again: ${kept.requeued}.`,
    );
  });

cookies
  .command('remove')
  .description("forget a site's cookies")
  .argument('<site>', SITE)
  .addOption(jsonOption())
  .action(async (site: string, options: OutputOptions) => {
    const removed = await ApiClient.find().send('DELETE', pathOf(site), CookiesView);
    print(options, removed, () => `Forgot the cookies for ${removed.site}.`);
  });

function rowOf({ count, updatedAt, expiresAt, refusedAt, site }: CookiesView) {
  return [count, ...[updatedAt, expiresAt, refusedAt].map((time) => time?.slice(0, 10)), site];
}
