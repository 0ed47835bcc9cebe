export * from './bucket.js';
export * from './buckets.module.js';
export * from './s3.settings.js';
export { type Digest, digestOf, type UploadOptions } from './upload.js';
