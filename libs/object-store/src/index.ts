export * from './bucket.js';
export * from './buckets.module.js';
export * from './links.js';
export * from './mirror.settings.js';
export * from './s3.settings.js';
export type { StoredObject } from './store.js';
export { type Digest, digestOf, type UploadOptions } from './upload.js';
