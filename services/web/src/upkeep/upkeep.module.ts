import { Module } from '@nestjs/common';
import { SourceWatchController } from './source-watch.controller.js';
import { UpkeepController } from './upkeep.controller.js';

@Module({ controllers: [SourceWatchController, UpkeepController] })
export class UpkeepModule {}
