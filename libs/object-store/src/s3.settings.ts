import { join } from 'node:path';
import { z } from 'zod';
import { type Environment, setting, Settings } from '#libs/runtime';

export interface BucketAddress {
  readonly endpoint: string;
  readonly accessKey: string;
  readonly secretKey: string;
  readonly region: string;
  readonly bucket: string;
  readonly caFile?: string;
  /** Where its objects lie as plain files on this machine. With this, only `presign` needs the server. */
  readonly folder?: string;
  /** The settings to name when this bucket cannot be used. */
  readonly settingNames: string;
}

export const BucketName = z.string().regex(/^[a-z0-9][a-z0-9.-]{1,61}[a-z0-9]$/, 'not a valid bucket name');
export const Endpoint = setting.url().refine((url) => URL.canParse(url) && new URL(url).pathname === '/', {
  message: 'give the server alone, without a bucket or path',
});

/** Both buckets use the `REPRISE_S3_*` server unless they are given one of their own. */
abstract class BucketSettings extends Settings {
  address: BucketAddress;

  constructor(env: Environment, role: 'STAGING' | 'ARCHIVE') {
    super(env);
    const name = role.toLowerCase();
    const either = (field: string, schema: z.ZodType<string>, description: string) => {
      const shared = this.read(`REPRISE_S3_${field}`, schema.optional(), description);
      const own = `The same, for the ${name} bucket alone.`;
      return this.read(`REPRISE_S3_${role}_${field}`, schema.optional(), own) ?? shared;
    };

    const endpoint = either(
      'ENDPOINT',
      Endpoint,
      'The S3 server, as https://host or http://key:secret@host:9000.',
    );
    const url = typeof endpoint === 'string' ? new URL(endpoint) : undefined;
    const accessKey =
      either('ACCESS_KEY', z.string(), 'The access key, unless it is in the endpoint.') ??
      decodeURIComponent(url?.username ?? '');
    const secretKey =
      either('SECRET_KEY', z.string(), 'The secret key, unless it is in the endpoint.') ??
      decodeURIComponent(url?.password ?? '');

    this.address = {
      endpoint: url?.origin ?? '',
      accessKey,
      secretKey,
      region:
        either('REGION', z.string(), 'The region: us-east-1 by default, which R2 takes too.') ?? 'us-east-1',
      caFile: either(
        'CA_FILE',
        setting.file(),
        "The authority that signed the server's certificate, in PEM, if it is not a public one.",
      ),
      bucket: this.read(
        `REPRISE_S3_${role}_BUCKET`,
        BucketName.default(`reprise-${name}`),
        `The ${name} bucket.`,
      ),
      settingNames: `REPRISE_S3_ENDPOINT, its keys and REPRISE_S3_${role}_BUCKET`,
    };

    if (endpoint === undefined) this.problems.push('REPRISE_S3_ENDPOINT is not set. It names the S3 server.');
    if (url && !accessKey)
      this.problems.push('REPRISE_S3_ACCESS_KEY is not set, and the endpoint holds no key.');
    if (url && !secretKey)
      this.problems.push('REPRISE_S3_SECRET_KEY is not set, and the endpoint holds no secret.');
  }
}

export class StagingSettings extends BucketSettings {
  constructor(env: Environment) {
    super(env, 'STAGING');
  }
}

export class ArchiveSettings extends BucketSettings {
  constructor(env: Environment) {
    super(env, 'ARCHIVE');
    const onDisk = this.read(
      'REPRISE_S3_ON_DISK',
      z
        .string()
        .regex(/^https?:\/\/[^=]+=./, 'not ENDPOINT=FOLDER')
        .optional(),
      'As ENDPOINT=FOLDER: that server keeps its buckets as plain folders on this machine. If it has the archive, that is read and written in place. `reprise up` sets this.',
    );
    const server = `${this.address.endpoint}=`;
    if (typeof onDisk === 'string' && onDisk.startsWith(server)) {
      this.address = {
        ...this.address,
        folder: join(onDisk.slice(server.length), String(this.address.bucket)),
      };
    }
  }
}
