import { Module } from '@nestjs/common';
import { RequestsModule } from '../requests/requests.module.js';
import { AbandonedController } from './abandoned.controller.js';
import { DeadLettersController } from './dead-letters.controller.js';

@Module({ imports: [RequestsModule], controllers: [AbandonedController, DeadLettersController] })
export class HousekeepingModule {}
