import type { NewFile } from '#libs/contracts';

type NamedFile = NewFile & { readonly name: string };

// How each is staged, whoever brings it.

export const LIVE_CHAT_FILE: NamedFile = {
  kind: 'chat',
  name: 'chat.json',
  contentType: 'application/x-ndjson',
};
export const DANMAKU_FILE: NamedFile = { kind: 'chat', name: 'chat.xml', contentType: 'application/xml' };
export const COMMENTS_FILE: NamedFile = {
  kind: 'comments',
  name: 'comments.json',
  contentType: 'application/json',
};
