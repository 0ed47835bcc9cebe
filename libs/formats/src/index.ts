// Plain tables that import nothing, so that the site can share them.
export * from './file-kinds.js';
export * from './profiles.js';
export * from './warnings.js';
