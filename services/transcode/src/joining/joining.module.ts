import { Module } from '@nestjs/common';
import { EncodingModule } from '../encoding/encoding.module.js';
import { WorkspaceModule } from '../workspace/workspace.module.js';
import { Joiner } from './joiner.js';
import { JoiningController } from './joining.controller.js';
import { Keeper } from './keeper.js';
import { SideFiles } from './side-files.js';

@Module({
  imports: [WorkspaceModule, EncodingModule],
  controllers: [JoiningController],
  providers: [Joiner, Keeper, SideFiles],
  exports: [Joiner, Keeper, SideFiles],
})
export class JoiningModule {}
