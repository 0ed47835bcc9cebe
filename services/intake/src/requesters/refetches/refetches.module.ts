import { Module } from '@nestjs/common';
import { RequestsModule } from '../../requests/requests.module.js';
import { RefetchesController } from './refetches.controller.js';

@Module({ imports: [RequestsModule], controllers: [RefetchesController] })
export class RefetchesModule {}
