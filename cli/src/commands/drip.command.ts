import { Command, InvalidArgumentError } from 'commander';
import prettyBytes from 'pretty-bytes';
import { type ChangeDrip, DripView } from '#libs/contracts';
import { ApiClient } from '../api-client.js';
import { jsonOption, type OutputOptions, print, table } from '../output.js';
import { formatSpan, parseRate, parseSpan } from '../quantities.js';

const NONE = 'none';

interface SetOptions extends OutputOptions {
  readonly every?: number;
  readonly variance?: number;
  readonly dailyCap?: number | typeof NONE;
  readonly concurrency?: number;
  readonly bandwidth?: number | typeof NONE;
}

export const drip = new Command('drip').description(
  'show and change the pace at which the backlog is fetched',
);

drip
  .command('show', { isDefault: true })
  .description('show the settings, the next run, and the sites that are cooling down')
  .addOption(jsonOption())
  .action(async (options: OutputOptions) => show(options, await ApiClient.find().get('/drip', DripView)));

drip
  .command('set')
  .description('change the settings, at once')
  .option('--every <time>', 'the interval between videos, such as 3h; 0 for none', parseSpan)
  .option('--variance <time>', 'how much each interval may differ, such as 30m', parseSpan)
  .option('--daily-cap <count>', 'the most videos a day, or none', orNone(parseCount))
  .option('--concurrency <count>', 'the most downloads at once', parseCount)
  .option('--bandwidth <rate>', 'bytes a second for all of them, such as 2M, or none', orNone(parseRate))
  .addOption(jsonOption())
  .action(({ every, variance, dailyCap, concurrency, bandwidth, ...options }: SetOptions) =>
    change(options, {
      intervalSeconds: every,
      varianceSeconds: variance,
      dailyCap: dailyCap === NONE ? null : dailyCap,
      concurrency,
      bytesPerSecond: bandwidth === NONE ? null : bandwidth,
    }),
  );

drip
  .command('pause')
  .description("release no more of the backlog; people's requests still go")
  .addOption(jsonOption())
  .action((options: OutputOptions) => change(options, { paused: true }));

drip
  .command('resume')
  .description("release the backlog again, or end one site's cool-down")
  .argument('[site]', 'a site that is cooling down')
  .addOption(jsonOption())
  .action(async (site: string | undefined, options: OutputOptions) => {
    if (site === undefined) return change(options, { paused: false });
    show(options, await ApiClient.find().post(`/sites/${encodeURIComponent(site)}/resume`, DripView));
  });

async function change(options: OutputOptions, body: ChangeDrip): Promise<void> {
  show(options, await ApiClient.find().send('PATCH', '/drip', DripView, { body }));
}

function show(options: OutputOptions, view: DripView): void {
  const { intervalSeconds, varianceSeconds, dailyCap, bytesPerSecond, sites } = view;
  const variance = varianceSeconds > 0 ? ` ± ${formatSpan(varianceSeconds)}` : '';
  const settings = table(
    ['Next run', nextRunOf(view)],
    [
      ['Backlog', view.backlog],
      ['Interval', intervalSeconds > 0 ? formatSpan(intervalSeconds) + variance : NONE],
      ['Today', `${view.releasedToday} released${dailyCap ? `, of at most ${dailyCap}` : ''}`],
      ['At once', view.concurrency],
      ['Bandwidth', bytesPerSecond ? `${prettyBytes(bytesPerSecond)}/s` : 'no limit'],
    ],
  );
  const rows = sites.map(({ site, downloading, coolingUntil, reason }) => [
    site,
    downloading,
    coolingUntil,
    reason,
  ]);
  const busy =
    rows.length > 0 ? `\n\n${table(['SITE', 'DOWNLOADING', 'COOLING UNTIL', 'REASON'], rows)}` : '';
  print(options, view, () => settings + busy);
}

function nextRunOf({ nextRunAt }: DripView): string {
  if (nextRunAt === null) return 'paused';
  const seconds = Math.floor((Date.parse(nextRunAt) - Date.now()) / 1000);
  return seconds > 0
    ? `${nextRunAt} (in ${formatSpan(seconds)})`
    : 'as soon as there is a video and room for it';
}

function parseCount(text: string): number {
  if (/^[1-9]\d*$/.test(text)) return Number(text);
  throw new InvalidArgumentError('Give a whole number above 0.');
}

/** Commander would turn a parsed null into an empty string. */
function orNone(parse: (text: string) => number) {
  return (text: string) => (text === NONE ? NONE : parse(text));
}
