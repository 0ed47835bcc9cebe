import { randomUUID } from 'node:crypto';
import { Controller } from '@nestjs/common';
import { lookup } from 'mime-types';
import { Failure, Receipt, stagingFolders, SubmitUpload, UploadQuery, VideoMetadata } from '#libs/contracts';
import { Broker } from '#libs/messaging';
import { type Digest, Staging } from '#libs/object-store';
import { Handle, type Input, limitBytes, route } from '../http/index.js';
import { UploadSettings } from './upload.settings.js';

interface UploadName {
  readonly title: string;
  /** Safe in a key, whatever the name was. */
  readonly extension: string;
  readonly contentType: string;
}

function readUploadName(name: string): UploadName {
  const file = name.split(/[/\\]/).findLast(Boolean) ?? name;
  const [, stem, ending] = /^(.+)\.((?=\d*[a-z])[a-z\d]{2,5})$/is.exec(file) ?? [];
  const extension = ending?.toLowerCase() ?? 'bin';
  const type = lookup(extension) || '';
  return {
    title: (stem ?? file).normalize('NFC'),
    extension,
    contentType: /^(video|audio)\//.test(type) ? type : 'application/octet-stream',
  };
}

const Upload = route('POST /api/v1/uploads', {
  role: 'queuer',
  summary: 'Archive a file, sent as the body. Its id is the start of its SHA-256.',
  query: UploadQuery,
  consumes: 'application/octet-stream',
  reply: Receipt,
  status: 202,
});

const ID_DIGITS = 16;

@Controller()
export class UploadsController {
  constructor(
    private readonly staging: Staging,
    private readonly broker: Broker,
    private readonly settings: UploadSettings,
  ) {}

  @Handle(Upload)
  async upload({ query, request, caller }: Input<typeof Upload>): Promise<Receipt> {
    const { name, profile, force, ...options } = query;
    const { title, extension, contentType } = readUploadName(name);
    const folder = stagingFolders.upload(randomUUID());
    const [key, metadataKey] = [`${folder}media.${extension}`, `${folder}metadata.json`];

    const body = limitBytes(request, this.settings.maxMegabytes * 1e6, ' REPRISE_UPLOAD_MAX_MB sets it.');
    const digest = await this.staging.put(key, body, { contentType, accept: refuseEmpty });
    await this.staging.putJson(metadataKey, VideoMetadata.parse({ title }));

    const video = {
      site: 'local',
      videoId: digest.sha256.slice(0, ID_DIGITS),
      metadataKey,
      files: [{ kind: 'media' as const, key, contentType, ...digest }],
      origin: { name: 'upload' },
    };
    return this.broker.call(SubmitUpload, {
      url: name,
      profile,
      force,
      options,
      requestedBy: caller.name,
      folder,
      video,
    });
  }
}

function refuseEmpty({ size }: Digest): void {
  if (size === 0)
    throw new Failure('invalid_request', "The body is empty. Send the file's bytes as the body.");
}
