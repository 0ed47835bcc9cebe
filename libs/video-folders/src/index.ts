export * from './describe-video.js';
export * from './find-videos.js';
