import type { Command } from 'commander';

/** One YouTube id in 64 begins with a dash. `--no-shorts` is as long, but no id is all lower-case words. */
const DASHED_ID = /^(?!--[a-z-]+(=|$))-[\w-]{10}$/;
const SHIELD = '\0';

/** Parses `args`, taking a video id such as `-Zr7PHNAjJI` as a value wherever it stands, and never as options. */
export function parseKeepingIds(program: Command, args: readonly string[]): Promise<Command> {
  program.hook('preAction', (_program, command) => {
    command.processedArgs = command.processedArgs.map(unshield);
    for (const [name, value] of Object.entries(command.opts())) command.setOptionValue(name, unshield(value));
  });
  const shielded = args.map((arg) => (DASHED_ID.test(arg) ? SHIELD + arg : arg));
  return program.parseAsync(shielded, { from: 'user' });
}

function unshield(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(unshield);
  return typeof value === 'string' ? value.replace(SHIELD, '') : value;
}
