import { Controller } from '@nestjs/common';
import { Ctx, EventPattern, Payload } from '@nestjs/microservices';
import { EncodeAudio, EncodeChunk, StoreVersion, type Ticket, TranscodeVideo } from '#libs/contracts';
import { chunksOf, type Inventory } from '#libs/media';
import { Broker, Claims, type WorkContext } from '#libs/messaging';
import { log } from '#libs/runtime';
import { SideFiles } from '../joining/side-files.js';
import { audioToEncode, TranscodePlan } from '../workspace/transcode-plan.js';
import { type Workspace, WorkspaceFactory } from '../workspace/workspace.js';
import { Planner, PlanningResult } from './planner.js';

@Controller()
export class PlanningController {
  constructor(
    private readonly workspaces: WorkspaceFactory,
    private readonly planner: Planner,
    private readonly sideFiles: SideFiles,
    private readonly claims: Claims,
    private readonly broker: Broker,
  ) {}

  @EventPattern<string>(TranscodeVideo.subject)
  async transcode(@Payload() job: TranscodeVideo, @Ctx() work: WorkContext): Promise<void> {
    const { ticket } = job;
    work.progress('transcoding', 0);
    const workspace = await this.workspaces.open(work);
    let inventory: Inventory | undefined;
    const next = await this.claims.once(ticket, 'planned', PlanningResult, async () => {
      inventory = await this.planner.accept(job, workspace);
      return this.planner.plan(job, inventory, workspace);
    });
    if (!('planKey' in next)) return this.broker.publish(StoreVersion, next);
    await this.shareOut(ticket, next.planKey, workspace);
    // Only the join needs them, so no worker waits meanwhile, and this one has the source at hand.
    await this.sideFiles
      .addTo(job.video, ticket, workspace, { inventory })
      .catch((err: unknown) => log.warn({ err }, 'left the side files to the join'));
  }

  private async shareOut(ticket: Ticket, planKey: string, workspace: Workspace): Promise<void> {
    const { recipe } = await workspace.readJson(planKey, TranscodePlan);
    // The audio cannot be divided, so on many workers it is the longest part, and must start first.
    for (const { index } of audioToEncode(recipe))
      await this.broker.publish(EncodeAudio, { ticket, planKey, index });
    // The hardest go first, so that no worker is left alone with one at the end.
    const hardestFirst = [...chunksOf(recipe).entries()].sort(([, a], [, b]) => b.bytes - a.bytes);
    for (const [index] of hardestFirst) await this.broker.publish(EncodeChunk, { ticket, planKey, index });
  }
}
