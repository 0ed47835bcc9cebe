import { Module } from '@nestjs/common';
import { ImportsModule } from '../imports/imports.module.js';
import { InboxTaker } from './inbox-taker.service.js';
import { InboxRoutine } from './inbox.routine.js';

@Module({ imports: [ImportsModule], providers: [InboxRoutine, InboxTaker] })
export class InboxModule {}
