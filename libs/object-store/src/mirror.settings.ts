import { resolve } from 'node:path';
import { z } from 'zod';
import { type Environment, liesIn, setting, Settings } from '#libs/runtime';
import { ArchiveSettings, type BucketAddress, BucketName, Endpoint, StagingSettings } from './s3.settings.js';

export interface MirrorAddress extends BucketAddress {
  /** What people and the catalog know it by. Under another name it is another mirror. */
  readonly name: string;
}

export class MirrorSettings extends Settings {
  private readonly endpoint = this.read(
    'REPRISE_S3_MIRROR_ENDPOINT',
    Endpoint.optional(),
    "The S3 server of the mirror, a checked second copy of the archive. With only a bucket set, it is on the archive's server.",
  );
  private readonly bucket = this.read(
    'REPRISE_S3_MIRROR_BUCKET',
    BucketName.optional(),
    'The mirror bucket: reprise-mirror by default.',
  );
  private readonly accessKey = this.read(
    'REPRISE_S3_MIRROR_ACCESS_KEY',
    z.string().optional(),
    "The mirror's access key, unless it is in its endpoint.",
  );
  private readonly secretKey = this.read(
    'REPRISE_S3_MIRROR_SECRET_KEY',
    z.string().optional(),
    "The mirror's secret key, unless it is in its endpoint.",
  );
  private readonly region = this.read(
    'REPRISE_S3_MIRROR_REGION',
    z.string().optional(),
    "The mirror's region: us-east-1 by default.",
  );
  private readonly caFile = this.read(
    'REPRISE_S3_MIRROR_CA_FILE',
    setting.file().optional(),
    "The authority that signed the mirror's certificate, in PEM, if it is not a public one.",
  );
  private readonly folder = this.read(
    'REPRISE_MIRROR_DIR',
    z.string().optional(),
    'A folder on another disk to keep the mirror in, in place of a bucket. It is for `reprise up`.',
  );
  readonly megabytesPerSecond = this.read(
    'REPRISE_MIRROR_MB_PER_SECOND',
    z.coerce.number().min(0).default(0),
    'How fast files are copied to the mirror. 0 sets no limit.',
  );
  /** Undefined if there is no mirror. */
  readonly address?: MirrorAddress;

  constructor(env: Environment) {
    super(env);
    const archive = new ArchiveSettings(env);
    const staging = new StagingSettings(env);
    if ([this, archive, staging].some(({ problems }) => problems.length > 0)) return;

    const hasBucket = Boolean(this.endpoint ?? this.bucket);
    if (hasBucket && this.folder) {
      this.problems.push('REPRISE_MIRROR_DIR and REPRISE_S3_MIRROR_* each name a mirror. Set only one.');
    } else if (this.folder) {
      this.address = this.inFolder(resolve(this.folder), archive.address);
    } else if (hasBucket) {
      this.address = this.onServer(archive.address, staging.address);
    } else if (this.accessKey ?? this.secretKey) {
      this.problems.push('The mirror has keys, but REPRISE_S3_MIRROR_ENDPOINT is not set.');
    }
  }

  private inFolder(folder: string, archive: BucketAddress): MirrorAddress {
    if (archive.folder && liesIn(folder, archive.folder))
      this.problems.push('REPRISE_MIRROR_DIR lies in the archive itself. Name a folder on another disk.');
    return { ...archive, bucket: 'reprise-mirror', folder, name: folder, settingNames: 'REPRISE_MIRROR_DIR' };
  }

  private onServer(archive: BucketAddress, staging: BucketAddress): MirrorAddress {
    const url = this.endpoint === undefined ? undefined : new URL(this.endpoint);
    // The archive's keys are never shown to another server.
    const server = url ? serverAt(url) : archive;
    const bucket = this.bucket ?? 'reprise-mirror';
    const address = {
      endpoint: server.endpoint,
      accessKey: this.accessKey ?? server.accessKey,
      secretKey: this.secretKey ?? server.secretKey,
      region: this.region ?? server.region,
      caFile: this.caFile ?? server.caFile,
      bucket,
      name: url ? `${url.host}/${bucket}` : bucket,
      settingNames: 'REPRISE_S3_MIRROR_*',
    };
    if (!address.accessKey || !address.secretKey) {
      this.problems.push(
        'REPRISE_S3_MIRROR_ACCESS_KEY and REPRISE_S3_MIRROR_SECRET_KEY must be set, as the endpoint holds no keys.',
      );
    }
    if ([archive, staging].some((other) => other.endpoint === address.endpoint && other.bucket === bucket))
      this.problems.push(
        'REPRISE_S3_MIRROR_BUCKET names the archive or staging. A mirror needs a bucket of its own.',
      );
    return address;
  }
}

function serverAt({ origin, username, password }: URL): Omit<BucketAddress, 'bucket' | 'settingNames'> {
  const [accessKey, secretKey] = [decodeURIComponent(username), decodeURIComponent(password)];
  return { endpoint: origin, accessKey, secretKey, region: 'us-east-1' };
}
