import type { Client } from 'minio';
import { errorCode } from '#libs/runtime';

const PAGE_SIZE = 1_000;

export async function* childrenOf(
  client: Client,
  bucket: string,
  folder: string,
  after: string,
): AsyncGenerator<string> {
  for (let token = '', more = true; more;) {
    const page = await client.listObjectsV2Query(bucket, folder, token, '/', PAGE_SIZE, token ? '' : after);
    // A page gives its keys apart from its folders, and repeats the folder that it was to start after.
    yield* page.objects
      .map((child) => child.name ?? child.prefix)
      .filter((name) => name > after && name !== folder)
      .sort();
    token = page.nextContinuationToken;
    more = page.isTruncated;
  }
}

/** The first thousand: the client loses its place between pages, and the next sweep finds the rest. */
export async function unfinishedUploads(client: Client, bucket: string, prefix: string) {
  try {
    return (await client.listIncompleteUploadsQuery(bucket, prefix, '', '', '')).uploads;
  } catch (error) {
    // How rclone says that there are none.
    if (errorCode(error) === 'NoSuchUpload') return [];
    throw error;
  }
}
