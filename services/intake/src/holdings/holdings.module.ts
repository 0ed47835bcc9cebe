import { Module } from '@nestjs/common';
import { RequestsModule } from '../requests/requests.module.js';
import { HoldingsController } from './holdings.controller.js';
import { Holdings } from './holdings.js';

@Module({ imports: [RequestsModule], controllers: [HoldingsController], providers: [Holdings] })
export class HoldingsModule {}
