export type * from './chat-event.js';
export * from './comments.js';
export * from './files.js';
export * from './read-chat.js';
