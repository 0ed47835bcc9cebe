export * from './fold-characters.js';
export * from './fold-chinese.js';
export * from './html.js';
export * from './safe-name.js';
export * from './xml.js';
