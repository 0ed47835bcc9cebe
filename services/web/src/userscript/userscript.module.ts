import { Module } from '@nestjs/common';
import { UserscriptController } from './userscript.controller.js';

@Module({ controllers: [UserscriptController] })
export class UserscriptModule {}
