export * from './find-songs.js';
export * from './read-setlist.js';
export * from './song-key.js';
