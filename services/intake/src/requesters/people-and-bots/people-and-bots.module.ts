import { Module } from '@nestjs/common';
import { RequestsModule } from '../../requests/requests.module.js';
import { SubmissionsController } from './submissions.controller.js';

@Module({ imports: [RequestsModule], controllers: [SubmissionsController] })
export class PeopleAndBotsModule {}
