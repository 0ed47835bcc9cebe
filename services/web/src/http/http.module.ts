import { Global, Module } from '@nestjs/common';
import { APP_INTERCEPTOR } from '@nestjs/core';
import { AuditModule } from '../audit/audit.module.js';
import { ChangesInHand } from './changes-in-hand.js';
import { OutageInterceptor } from './outage.interceptor.js';
import { RouteTable } from './route-table.js';
import { RouteInterceptor } from './route.interceptor.js';

@Global()
@Module({
  imports: [AuditModule],
  providers: [
    ChangesInHand,
    RouteTable,
    RouteInterceptor,
    { provide: APP_INTERCEPTOR, useClass: OutageInterceptor },
  ],
  exports: [RouteTable],
})
export class HttpModule {}
