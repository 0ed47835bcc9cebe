import { Module } from '@nestjs/common';
import { RequestsModule } from '../requests/requests.module.js';
import { DataApi } from './data-api.js';
import { Holodex } from './holodex.js';
import { YoutubeGlance } from './youtube-glance.js';

/** The outside services that tell of new videos without yt-dlp. Their keys never leave intake. */
@Module({
  imports: [RequestsModule],
  providers: [DataApi, Holodex, YoutubeGlance],
  exports: [Holodex, YoutubeGlance],
})
export class SourcesModule {}
