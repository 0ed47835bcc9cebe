import { Module } from '@nestjs/common';
import { RequestsModule } from '../requests/requests.module.js';
import { LeasesController } from './leases.controller.js';
import { Lender } from './lender.js';

@Module({ imports: [RequestsModule], controllers: [LeasesController], providers: [Lender] })
export class LeasesModule {}
