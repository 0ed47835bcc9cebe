import { readFileSync } from 'node:fs';
import http from 'node:http';
import https from 'node:https';
import { Client, type ClientOptions } from 'minio';
import type { BucketAddress } from './s3.settings.js';

/** Long enough for a server to copy a large object without a word. */
const SILENCE_LIMIT_MS = 180_000;

export function createClient({ endpoint, accessKey, secretKey, region, caFile }: BucketAddress): Client {
  const { hostname, port, protocol } = new URL(endpoint);
  const useSSL = protocol === 'https:';
  return new Client({
    endPoint: hostname.replace(/^\[|\]$/g, ''),
    port: port ? Number(port) : undefined,
    useSSL,
    accessKey,
    secretKey,
    // Without a region the client asks the server for one before every first use, even to presign.
    region,
    transport: impatient(useSSL ? https : http),
    transportAgent:
      useSSL && caFile ? new https.Agent({ ca: readFileSync(caFile), keepAlive: true }) : undefined,
  });
}

/** The client has no timeout of its own, so a silent server would hold a job for ever. */
function impatient(transport: typeof http | typeof https): ClientOptions['transport'] {
  const request = new Proxy(transport.request, {
    apply(send, _, args: Parameters<typeof http.request>) {
      const sent = send(...args);
      return sent.setTimeout(SILENCE_LIMIT_MS, () => sent.destroy(new Error('The S3 server went silent.')));
    },
  });
  return { request };
}
