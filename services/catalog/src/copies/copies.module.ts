import { Module } from '@nestjs/common';
import { CopiesController } from './copies.controller.js';
import { FolderRegister } from './folder.register.js';

@Module({ controllers: [CopiesController], providers: [FolderRegister] })
export class CopiesModule {}
