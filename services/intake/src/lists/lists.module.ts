import { Module } from '@nestjs/common';
import { RequestsModule } from '../requests/requests.module.js';
import { Backlog } from './backlog.js';
import { ListsController } from './lists.controller.js';

@Module({
  imports: [RequestsModule],
  controllers: [ListsController],
  providers: [Backlog],
  exports: [Backlog],
})
export class ListsModule {}
