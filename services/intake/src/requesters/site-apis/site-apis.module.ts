import { Module } from '@nestjs/common';
import { DataApi } from './data-api.js';
import { Holodex } from './holodex.js';

/** The outside services that tell of new videos without yt-dlp. Their keys never leave intake. */
@Module({ providers: [DataApi, Holodex], exports: [DataApi, Holodex] })
export class SiteApisModule {}
