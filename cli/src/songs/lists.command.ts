import { Command } from 'commander';
import { ListSongPlans, type SongPlanView, StopSongPlan } from '#libs/contracts';
import { ApiClient } from '../api-client.js';
import { jsonOption, note, type OutputOptions, print } from '../output.js';
import { noteSourceFaults, progressTable } from './plan-progress.js';

const activePlans = async (api: ApiClient) => (await api.get('/songs/plans', ListSongPlans.reply)).items;

const describe = (plan: SongPlanView) => `Plan ${plan.id}: ${plan.state}\n${progressTable([plan])}`;

export const lists = new Command('lists')
  .description('show the progress of each active wanted list')
  .addOption(jsonOption())
  .action(async (options: OutputOptions) => {
    const plans = await activePlans(ApiClient.find());
    print(options, plans, () => plans.map(describe).join('\n\n'));
    plans.forEach(noteSourceFaults);
    if (plans.length === 0) note('No list is active. `reprise songs want` starts one.');
  });

export const stop = new Command('stop')
  .description('end a plan and all its lists; what was fetched stays')
  .argument('<plan>', "the plan's id, or the title of one of its lists")
  .addOption(jsonOption())
  .action(async (wish: string, options: OutputOptions) => {
    const api = ApiClient.find();
    const plan = (await activePlans(api)).find(
      ({ id, lists }) => id === wish || lists.some(({ title }) => title === wish),
    );
    if (!plan)
      throw new Error(`No active plan has the id or the list "${wish}". See \`reprise songs lists\`.`);
    const result = await api.send('DELETE', `/songs/plans/${plan.id}`, StopSongPlan.reply);
    print(options, result, () => `Stopped. Requests cancelled: ${result.cancelled}.`);
  });
