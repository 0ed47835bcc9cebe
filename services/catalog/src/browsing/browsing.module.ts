import { Module } from '@nestjs/common';
import { VideosModule } from '../videos/videos.module.js';
import { BrowsingController } from './browsing.controller.js';
import { ChannelReader } from './channel.reader.js';
import { FigureReader } from './figure.reader.js';
import { TalliesRoutine } from './tallies.routine.js';
import { VideoPicker } from './video.picker.js';

@Module({
  imports: [VideosModule],
  controllers: [BrowsingController],
  providers: [ChannelReader, FigureReader, TalliesRoutine, VideoPicker],
})
export class BrowsingModule {}
