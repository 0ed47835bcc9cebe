import { createReadStream, statSync } from 'node:fs';
import { extname } from 'node:path';
import { Receipt } from '#libs/contracts';
import type { ApiClient } from '../../cli/src/api-client.js';
import { clip } from '../../test/support/clips.js';
import type { Dice } from './dice.js';

export interface Item {
  readonly index: number;
  readonly path: string;
  readonly seconds: number;
  /** Uploaded, or else fetched from an address by yt-dlp. */
  readonly isUpload: boolean;
}

/** Each has a length of its own among its neighbours, so that mixed-up files would show. One in four is chunked. */
export async function makeWorkload(count: number, dice: Dice): Promise<Item[]> {
  const items: Item[] = [];
  for (let index = 0; index < count; index++) {
    const isChunked = index % 4 === 0;
    const seconds = (isChunked ? 2.5 : 1) + (index % 7) / 5;
    const path = await clip({ video: isChunked ? 'h264' : 'vp9', seconds, seed: index });
    items.push({ index, path, seconds, isUpload: dice.fraction() < 0.5 });
  }
  return items;
}

export function submit(
  client: ApiClient,
  { index, path, isUpload }: Item,
  siteUrl: string,
): Promise<Receipt> {
  const name = `${index}${extname(path)}`;
  if (!isUpload) return client.post('/requests', Receipt, { url: `${siteUrl}/${name}` });
  const headers = { 'content-length': statSync(path).size };
  return client.send('POST', '/uploads', Receipt, { query: { name }, headers, body: createReadStream(path) });
}
