import { Injectable } from '@nestjs/common';
import { archiveKeys, type ManifestFile, type VersionRef } from '#libs/contracts';
import { ArchiveSettings, Bucket } from '#libs/object-store';
import { MediaSettings } from './media.settings.js';

/** A player keeps the address that it was sent to, so it must outlast a long video. */
const PRESIGNED_SECONDS = 6 * 3_600;

/** Where viewers fetch the large files from, when that is not web itself. */
@Injectable()
export class MediaDelivery {
  readonly origins: string[];
  private readonly base: string;
  private readonly signer: Bucket;

  constructor(
    private readonly settings: MediaSettings,
    { address }: ArchiveSettings,
  ) {
    this.base = (settings.url ?? address.endpoint).replace(/\/$/, '');
    const { origin } = new URL(this.base);
    this.origins = settings.delivery === 'proxy' ? [] : [origin];
    this.signer = new Bucket({ ...address, endpoint: origin });
  }

  /** Small files always pass through web: subtitles from another host would need CORS on the bucket. */
  async addressOf(version: VersionRef, file: ManifestFile): Promise<string | undefined> {
    const { delivery } = this.settings;
    if (delivery === 'proxy' || !/^(video|audio)\//.test(file.contentType)) return undefined;
    const key = archiveKeys.file(version, file.name);
    return delivery === 'cdn' ? `${this.base}/${key}` : this.signer.presign(key, PRESIGNED_SECONDS);
  }
}
