export * from './cursor.js';
export * from './database.module.js';
export * from './database.settings.js';
export * from './open-database.js';
export * from './query.js';
