import { Module } from '@nestjs/common';
import { RequestsModule } from '../../requests/requests.module.js';
import { Lender } from './lender.js';
import { OutsideWorkersController } from './outside-workers.controller.js';

@Module({ imports: [RequestsModule], controllers: [OutsideWorkersController], providers: [Lender] })
export class OutsideWorkersModule {}
