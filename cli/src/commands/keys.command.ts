import { Command, Option } from 'commander';
import { Failure, IssuedKey, KeyList, KeyView, Role } from '#libs/contracts';
import { ApiClient } from '../api-client.js';
import { jsonOption, note, type OutputOptions, print, table } from '../output.js';

export const keys = new Command('keys').description('list, make and revoke the keys of people and bots');

keys
  .command('list', { isDefault: true })
  .description('list the keys, newest first')
  .addOption(jsonOption())
  .action(async (options: OutputOptions) => {
    const list = await ApiClient.find().get('/keys', KeyList);
    if (list.items.length === 0)
      note('There are no keys yet. Make one with `reprise keys add NAME --role ROLE`.');
    print(options, list, () =>
      list.items.length > 0
        ? table(['ROLE', 'MADE', 'LAST USED', 'REVOKED', 'NAME'], list.items.map(rowOf))
        : '',
    );
  });

keys
  .command('add')
  .alias('create')
  .description('make a key, and print it this once')
  .argument('<name>', 'who or what will use it')
  .addOption(new Option('--role <role>', 'what it may do').choices(Role.options).default('viewer'))
  .addOption(jsonOption())
  .action(async (name: string, { role, ...options }: OutputOptions & { role: Role }) => {
    const issued = await ApiClient.find().post('/keys', IssuedKey, { name, role });
    note(`Made the ${role} key "${issued.name}". Copy it now: it is not shown again.`);
    print(options, issued, () => issued.key);
  });

keys
  .command('revoke')
  .description('revoke a key, and sign out the browsers that used it')
  .argument('<name>', "the key's name or id")
  .addOption(jsonOption())
  .action(async (name: string, options: OutputOptions) => {
    const api = ApiClient.find();
    const { items } = await api.get('/keys', KeyList);
    const key = items.find((each) => each.id === name || (each.name === name && !each.revokedAt));
    if (!key)
      throw new Failure('not_found', `No key in use is named "${name}". \`reprise keys\` lists them.`);
    const revoked = await api.send('DELETE', `/keys/${key.id}`, KeyView);
    print(options, revoked, () => `Revoked "${revoked.name}".`);
  });

function rowOf({ role, createdAt, lastUsedAt, revokedAt, name }: KeyView) {
  return [role, ...[createdAt, lastUsedAt, revokedAt].map((time) => time?.slice(0, 10)), name];
}
