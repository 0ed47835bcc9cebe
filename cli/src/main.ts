#!/usr/bin/env node
import { Command } from 'commander';
import { describeError, errorCode } from '#libs/runtime';
import * as commands from './commands/index.js';
import { parseKeepingIds } from './dashed-ids.js';
import { manifest } from './package.js';

const program = new Command('reprise').description(manifest.description).version(manifest.version);
for (const command of Object.values(commands)) program.addCommand(command);

// A reader such as `head` may leave early.
process.stdout.on('error', (error) => {
  if (errorCode(error) !== 'EPIPE') throw error;
});

try {
  await parseKeepingIds(program, process.argv.slice(2));
} catch (error) {
  console.error(`reprise: ${describeError(error)}`);
  process.exit(1);
}
