import { Controller } from '@nestjs/common';
import { Ctx, EventPattern, Payload } from '@nestjs/microservices';
import { JoinVideo, StoreVersion } from '#libs/contracts';
import { Broker, Claims, type WorkContext } from '#libs/messaging';
import { FinishedParts } from '../encoding/finished-parts.js';
import { convertOr } from '../workspace/convert-or.js';
import { TranscodePlan } from '../workspace/transcode-plan.js';
import { WorkspaceFactory } from '../workspace/workspace.js';
import { Joiner } from './joiner.js';
import { Keeper } from './keeper.js';
import { SideFiles } from './side-files.js';

@Controller()
export class JoiningController {
  constructor(
    private readonly workspaces: WorkspaceFactory,
    private readonly parts: FinishedParts,
    private readonly joiner: Joiner,
    private readonly sideFiles: SideFiles,
    private readonly keeper: Keeper,
    private readonly claims: Claims,
    private readonly broker: Broker,
  ) {}

  @EventPattern<string>(JoinVideo.subject)
  async join(@Payload() { ticket, planKey }: JoinVideo, @Ctx() work: WorkContext): Promise<void> {
    const result = await this.claims.once(ticket, 'joined', StoreVersion.schema, async () => {
      const workspace = await this.workspaces.open(work);
      const plan = await workspace.readJson(planKey, TranscodePlan);
      const keep = (reason: string) => this.keeper.keepUnconverted(ticket, plan.video, reason, workspace);
      const reason = await this.parts.whyGivenUp(ticket);
      if (reason !== undefined) return keep(reason);

      const join = async () => {
        const video = await this.sideFiles.addTo(plan.video, ticket, workspace);
        const parts = await this.parts.collect(ticket, plan.recipe);
        return this.joiner.join(ticket, { ...plan, video }, parts, workspace);
      };
      return convertOr(work, join, keep);
    });
    await this.broker.publish(StoreVersion, result);
  }
}
