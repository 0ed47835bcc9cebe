import { Command } from 'commander';
import { DeadLetterView, ListDeadLetters } from '#libs/contracts';
import { ApiClient } from '../api-client.js';
import { jsonOption, type OutputOptions, print, table } from '../output.js';

export const deadLetters = new Command('dead-letters').description(
  'list and replay messages that could not be handled',
);

deadLetters
  .command('list', { isDefault: true })
  .description('list them, oldest first')
  .addOption(jsonOption())
  .action(async (output: OutputOptions) => {
    const letters = await listAll(ApiClient.find());
    const rows = letters.map(({ id, at, subject, requestId, cause }) => [
      id,
      at.slice(0, 19),
      subject.split('.', 4).join('.'),
      requestId,
      cause,
    ]);
    const headings = ['ID', 'AT', 'SUBJECT', 'REQUEST', 'CAUSE'];
    print(output, letters, () => (rows.length > 0 ? table(headings, rows) : 'There are no dead letters.'));
  });

onLetters('replay', 'send them again', (client, id) =>
  client.post(`/dead-letters/${id}/replay`, DeadLetterView),
);
onLetters('discard', 'forget them', (client, id) =>
  client.send('DELETE', `/dead-letters/${id}`, DeadLetterView),
);

function onLetters(
  verb: string,
  description: string,
  act: (client: ApiClient, id: string) => Promise<DeadLetterView>,
): void {
  deadLetters
    .command(verb)
    .description(description)
    .argument('[id...]', 'as the list gives them')
    .option('--all', 'every dead letter')
    .addOption(jsonOption())
    .action(async (named: string[], { all, ...output }: { all?: boolean } & OutputOptions) => {
      if (!all && named.length === 0) throw new Error(`Name the dead letters to ${verb}, or give --all.`);
      const client = ApiClient.find();
      const ids = all ? (await listAll(client)).map(({ id }) => id) : named;
      const done: DeadLetterView[] = [];
      for (const id of ids) done.push(await act(client, encodeURIComponent(id)));
      print(output, done, () => done.map(({ id, subject }) => `${verb}ed ${id}: ${subject}`).join('\n'));
    });
}

function listAll(client: ApiClient): Promise<DeadLetterView[]> {
  return client.list('/dead-letters', ListDeadLetters.reply);
}
