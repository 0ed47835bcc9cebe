export * from './best-records.js';
export * from './faults.js';
export * from './seal.js';
export * from './stored-folder.js';
export * from './summary.js';
