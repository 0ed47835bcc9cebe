// Plain tables and rules that import nothing, so that the site can share them.
export * from './file-kinds.js';
export * from './profiles.js';
export * from './warnings.js';
export * from './word-lists.js';
