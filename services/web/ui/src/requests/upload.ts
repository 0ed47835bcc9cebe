import type { Receipt } from '#libs/contracts';
import { type Query, withQuery } from '../api/address';
import { API, readReply, unreachable } from '../api/client';

/** By XMLHttpRequest, because `fetch` does not tell how much of a body it has sent. */
export async function upload(
  file: File,
  wishes: Query,
  onProgress: (percent: number) => void,
): Promise<Receipt> {
  const request = new XMLHttpRequest();
  await new Promise((resolve, reject) => {
    request.upload.addEventListener('progress', ({ loaded, total }) => onProgress((100 * loaded) / total));
    request.addEventListener('load', resolve);
    request.addEventListener('error', () => reject(unreachable()));
    request.open('POST', withQuery(`${API}/uploads`, { name: file.name, ...wishes }));
    request.setRequestHeader('content-type', 'application/octet-stream');
    request.send(file);
  });
  return readReply<Receipt>(request.status, request.responseText);
}
