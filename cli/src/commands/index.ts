// Every export is a command. Each imports what is slow to load inside its action.
export * from './add.command.js';
export * from './backup.command.js';
export * from './cookies.command.js';
export * from './dead-letters.command.js';
export * from './discord.command.js';
export * from './drip.command.js';
export * from './env.command.js';
export * from './keys.command.js';
export * from './retry-cancel.command.js';
export * from './run.command.js';
export * from './search.command.js';
export * from './status.command.js';
export * from './trash.command.js';
export * from './up.command.js';
export * from './update-ytdlp.command.js';
export * from './verify.command.js';
export * from './videos.command.js';
