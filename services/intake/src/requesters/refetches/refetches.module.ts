import { Module } from '@nestjs/common';
import { RequestsModule } from '../../requests/requests.module.js';
import { RefetchesController } from './refetches.controller.js';
import { UpgradesRoutine } from './upgrades.routine.js';

@Module({ imports: [RequestsModule], controllers: [RefetchesController], providers: [UpgradesRoutine] })
export class RefetchesModule {}
