import { Module } from '@nestjs/common';
import { MarksController } from './marks.controller.js';
import { MarkKeeper } from './marks.service.js';

@Module({ controllers: [MarksController], providers: [MarkKeeper], exports: [MarkKeeper] })
export class PeopleModule {}
