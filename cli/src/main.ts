#!/usr/bin/env node
import { describeError, errorCode } from '#libs/runtime';
import { parseKeepingIds } from './dashed-ids.js';

import { program } from './program.js';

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
