import { ListSongPlanEntries, type SongPlanEntry, SongPlanView } from '#libs/contracts';
import { ApiClient } from '../api-client.js';
import { throughOutage } from '../outage.js';
import { note, print, table } from '../output.js';
import { planOrder, type WantOptions } from './plan-order.js';
import { followPlan, noteSourceFaults, progressTable } from './plan-progress.js';

export async function wantSongs(file: string | undefined, options: WantOptions): Promise<void> {
  const order = await planOrder(file, options);
  const api = ApiClient.find();
  const plan = await followPlan(api, await api.post('/songs/plans', SongPlanView, order), options.wait);
  const songs = await throughOutage(() =>
    api.list(`/songs/plans/${plan.id}/songs`, ListSongPlanEntries.reply),
  );

  const inState = (wanted: SongPlanEntry['state']) => songs.filter(({ state }) => state === wanted);
  const shown = options.dryRun ? inState('planned').slice(0, options.limit) : inState('failed');
  print(options, { ...plan, songs }, () =>
    [songTable(options.dryRun ? [...shown, ...inState('missing')] : shown), progressTable([plan])]
      .filter(Boolean)
      .join('\n\n'),
  );

  noteSourceFaults(plan);
  const beyond = inState('planned').length - shown.length;
  if (options.dryRun)
    note(
      `A dry run: ${shown.length} would be fetched.${beyond > 0 ? ` The limit leaves out ${beyond} more.` : ''}`,
    );
  else if (plan.state === 'fetching')
    note('The server goes on by itself. `reprise songs lists` shows how far it is.');
  if (!options.dryRun && shown.length > 0) note('To try the failed songs again, add --reset-channel NAME.');
  const nothingListed =
    plan.sources.length > 0 && plan.sources.every(({ error, videos }) => error && videos === 0);
  if ((options.wait && !options.dryRun && shown.length > 0) || (nothingListed && !options.videos))
    process.exitCode = 1;
}

function songTable(songs: readonly SongPlanEntry[]): string {
  const rows = songs.map(({ state, upgrade, artist, title, channel, url, doubt, error }) => [
    state === 'planned' && upgrade ? 'upgrade' : state,
    artist,
    title,
    channel,
    state === 'failed' ? error : [url, doubt && `in doubt: ${doubt}`].filter(Boolean).join(' '),
  ]);
  return rows.length > 0 ? table(['STATE', 'ARTIST', 'TITLE', 'CHANNEL', 'DETAIL'], rows) : '';
}
