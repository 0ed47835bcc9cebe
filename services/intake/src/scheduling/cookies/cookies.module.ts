import { Module } from '@nestjs/common';
import { RequestsModule } from '../../requests/requests.module.js';
import { CookiesController } from './cookies.controller.js';

@Module({ imports: [RequestsModule], controllers: [CookiesController] })
export class CookiesModule {}
