export * from './decode.js';
export * from './json.js';
export * from './lines.js';
export * from './open-text.js';
export * from './rows.js';
