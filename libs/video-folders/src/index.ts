export type { Clue, FileToStage } from './clue.js';
export * from './describe-video.js';
export { readFileName } from './file-names.js';
export * from './find-videos.js';
export { ledgerAt } from './layouts/index.js';
export { readTubeArchivistRecord } from './layouts/tube-archivist.layout.js';
export * from './media-header.js';
export { whyUnreadable } from './side-files.js';
