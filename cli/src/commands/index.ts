// Every export is a command. Each imports what is slow to load inside its action.
export * from './env.command.js';
export * from './run.command.js';
export * from './up.command.js';
