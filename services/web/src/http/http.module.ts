import { Global, Module } from '@nestjs/common';
import { AuditModule } from '../audit/audit.module.js';
import { ChangesInHand } from './changes-in-hand.js';
import { RouteTable } from './route-table.js';
import { RouteInterceptor } from './route.interceptor.js';

@Global()
@Module({
  imports: [AuditModule],
  providers: [ChangesInHand, RouteTable, RouteInterceptor],
  exports: [RouteTable],
})
export class HttpModule {}
