import { text } from 'node:stream/consumers';
import { decodeXML } from 'entities';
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

/**
 * The first thousand, and the next sweep finds the rest. The client's own call loses its place between pages,
 * and sends an empty delimiter, to which rclone answers that there are none.
 */
export async function unfinishedUploads(client: Client, bucketName: string) {
  const reply = await client
    .makeRequestAsync({ method: 'GET', bucketName, query: 'uploads' })
    .then(text, (error: unknown) => {
      // How rclone says that there never were any.
      if (errorCode(error) === 'NoSuchUpload') return '';
      throw error;
    });
  return [...reply.matchAll(/<Upload>.*?<\/Upload>/gs)].map(([upload]) => {
    const field = (name: string) => decodeXML(new RegExp(`<${name}>([^<]*)`).exec(upload)?.[1] ?? '');
    return { key: field('Key'), uploadId: field('UploadId'), initiated: new Date(field('Initiated')) };
  });
}
