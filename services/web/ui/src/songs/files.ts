import { type Query, withQuery } from '../api/address';
import { API, readReply, unreachable } from '../api/client';

/** The file goes as it is, since the server knows its encodings and formats. */
export async function sendFile<Reply>(
  method: string,
  path: string,
  file: File | undefined,
  query: Query,
): Promise<Reply> {
  const address = withQuery(API + path, { name: file?.name, ...query });
  const response = await fetch(address, { method, body: file }).catch(() => Promise.reject(unreachable()));
  return readReply<Reply>(response.status, await response.text());
}
