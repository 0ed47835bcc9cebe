import { Command } from 'commander';
import * as commands from './commands/index.js';
import { manifest } from './package.js';

/** The order of the help. A command that is not named here comes last. */
const GROUPS = {
  'Running:': ['up', 'run', 'env', 'doctor', 'migrate'],
  'Requests:': ['add', 'status', 'retry', 'cancel'],
  'Sources:': ['subscribe', 'subscriptions', 'import', 'songs', 'drip', 'cookies', 'update-ytdlp'],
  'The archive:': ['search', 'videos', 'trash', 'export', 'verify', 'rebuild', 'backup', 'restore'],
};

export const program = new Command('reprise').description(manifest.description).version(manifest.version);

const unplaced = new Map(Object.values(commands).map((command) => [command.name(), command]));
for (const [heading, names] of Object.entries({ ...GROUPS, 'Administration:': [...unplaced.keys()] })) {
  for (const name of names) {
    const command = unplaced.get(name);
    if (command) program.addCommand(command.helpGroup(heading));
    unplaced.delete(name);
  }
}
program.helpCommand(false);
