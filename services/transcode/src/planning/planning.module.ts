import { Module } from '@nestjs/common';
import { JoiningModule } from '../joining/joining.module.js';
import { WorkspaceModule } from '../workspace/workspace.module.js';
import { Planner } from './planner.js';
import { PlanningController } from './planning.controller.js';

@Module({
  imports: [WorkspaceModule, JoiningModule],
  controllers: [PlanningController],
  providers: [Planner],
})
export class PlanningModule {}
