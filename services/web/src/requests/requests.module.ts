import { Module } from '@nestjs/common';
import { RequestViewsController } from './request-views.controller.js';
import { RequestsController } from './requests.controller.js';

@Module({ controllers: [RequestsController, RequestViewsController] })
export class RequestsModule {}
