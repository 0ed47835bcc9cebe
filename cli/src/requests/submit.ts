import { createReadStream, statSync } from 'node:fs';
import { basename } from 'node:path';
import { type ArchiveOptions, Failure, type Profile, Receipt } from '#libs/contracts';
import type { ApiClient } from '../api-client.js';
import { ProgressBar } from '../progress-bar.js';

export interface SubmitOptions {
  readonly profile?: Profile;
  readonly force?: boolean;
  readonly options?: Partial<
    Pick<ArchiveOptions, 'maxHeight' | 'embedSubtitles' | 'keepOriginal' | 'chat' | 'comments' | 'live'>
  >;
}

const ADDRESS = /^[a-z][a-z0-9+.-]+:\/\//i;

/** Uploads `source` if it names a file, and otherwise asks for it as an address. */
export async function submit(client: ApiClient, source: string, wishes: SubmitOptions): Promise<Receipt> {
  const ask = () => client.post('/requests', Receipt, { url: source, ...wishes });
  if (ADDRESS.test(source)) return ask();

  const file = statSync(source, { throwIfNoEntry: false });
  if (file?.isFile()) return upload(client, source, file.size, wishes);
  if (file) throw new Failure('invalid_request', 'This is not a file. For a folder, use `reprise import`.');
  return ask().catch((cause: unknown) => {
    if (!(cause instanceof Failure) || cause.code !== 'unsupported_url') throw cause;
    throw new Failure(cause.code, `There is no such file. ${cause.message}`, { cause });
  });
}

async function upload(client: ApiClient, path: string, size: number, { options, ...wishes }: SubmitOptions) {
  const name = basename(path);
  const body = createReadStream(path);
  const bar = new ProgressBar();
  const show = () => bar.show({ stage: 'uploading', fraction: body.bytesRead / (size || 1), subject: name });
  const ticker = setInterval(show, 200);
  try {
    const request = { query: { name, ...wishes, ...options }, headers: { 'content-length': size }, body };
    return await client.send('POST', '/uploads', Receipt, request);
  } finally {
    clearInterval(ticker);
    body.destroy();
    bar.close();
  }
}
