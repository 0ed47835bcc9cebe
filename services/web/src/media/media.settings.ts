import { z } from 'zod';
import { type Environment, setting, Settings } from '#libs/runtime';
import { AccessSettings } from '../access/access.settings.js';

export class MediaSettings extends Settings {
  readonly delivery = this.read(
    'REPRISE_MEDIA_DELIVERY',
    z.enum(['proxy', 'presigned', 'cdn']).default('proxy'),
    'How video and audio reach viewers: through web, by a redirect to the S3 server, or by one to a CDN.',
  );
  readonly url = this.read(
    'REPRISE_MEDIA_URL',
    setting.url().optional(),
    "For `cdn`, the archive bucket's public address. For `presigned`, the S3 server's address as viewers reach it.",
  );

  constructor(env: Environment) {
    super(env);
    if (this.delivery !== 'cdn') return;
    if (!this.url) this.problems.push('REPRISE_MEDIA_URL is not set. REPRISE_MEDIA_DELIVERY=cdn needs it.');
    if (!new AccessSettings(env).isPublic) {
      this.problems.push(
        'REPRISE_MEDIA_DELIVERY=cdn serves media to anyone, so it needs REPRISE_PUBLIC=true.',
      );
    }
  }
}
