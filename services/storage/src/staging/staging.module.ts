import { Module } from '@nestjs/common';
import { StagingController } from './staging.controller.js';
import { SweepChore } from './sweep.chore.js';

@Module({ controllers: [StagingController], providers: [SweepChore] })
export class StagingUpkeepModule {}
