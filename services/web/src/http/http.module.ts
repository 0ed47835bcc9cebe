import { Global, Module } from '@nestjs/common';
import { AuditModule } from '../audit/audit.module.js';
import { RouteTable } from './route-table.js';
import { RouteInterceptor } from './route.interceptor.js';

@Global()
@Module({ imports: [AuditModule], providers: [RouteTable, RouteInterceptor], exports: [RouteTable] })
export class HttpModule {}
