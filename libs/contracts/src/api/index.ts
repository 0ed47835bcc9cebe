export * from './discord.js';
export * from './browsing.js';
export * from './keys.js';
export * from './reports.js';
export * from './uploads.js';
export * from './videos.js';
export * from './webhooks.js';
export * from './workers.js';
