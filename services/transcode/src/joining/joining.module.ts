import { Module } from '@nestjs/common';
import { EncodingModule } from '../encoding/encoding.module.js';
import { WorkspaceModule } from '../workspace/workspace.module.js';
import { Joiner } from './joiner.js';
import { JoiningController } from './joining.controller.js';
import { SideFiles } from './side-files.js';

@Module({
  imports: [WorkspaceModule, EncodingModule],
  controllers: [JoiningController],
  providers: [Joiner, SideFiles],
  exports: [Joiner, SideFiles],
})
export class JoiningModule {}
