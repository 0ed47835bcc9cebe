import { Module } from '@nestjs/common';
import { WorkspaceFactory } from './workspace.js';

@Module({ providers: [WorkspaceFactory], exports: [WorkspaceFactory] })
export class WorkspaceModule {}
