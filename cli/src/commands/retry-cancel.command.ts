import { Command } from 'commander';
import { Failure, RequestView } from '#libs/contracts';
import { ApiClient } from '../api-client.js';
import { jsonOption, note, type OutputOptions, print } from '../output.js';
import { describeRequest } from '../requests/describe.js';

export const retry = onRequests('retry', 'queue waiting, parked, failed or cancelled requests again');
export const cancel = onRequests('cancel', 'stop work on requests');
export const stop = onRequests('stop', 'end recordings of live streams, and keep what they have');

function onRequests(verb: string, description: string): Command {
  return new Command(verb)
    .description(description)
    .argument('<id...>', "a request's id, as `reprise status` lists it")
    .addOption(jsonOption())
    .action(async (ids: string[], output: OutputOptions) => {
      const client = ApiClient.find();
      const changed: RequestView[] = [];
      for (const id of ids) {
        try {
          changed.push(await client.post(`/requests/${encodeURIComponent(id)}/${verb}`, RequestView));
        } catch (error) {
          if (!(error instanceof Failure) || error.code === 'unavailable') throw error;
          note(`Cannot ${verb} ${id}: ${error.message}`);
          process.exitCode = 1;
        }
      }
      print(output, changed, () => changed.map((each) => describeRequest(each, client.url)).join('\n'));
    });
}
