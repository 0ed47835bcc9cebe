import { Controller } from '@nestjs/common';
import { Ctx, EventPattern, Payload } from '@nestjs/microservices';
import { JoinVideo, StoreVersion } from '#libs/contracts';
import { Broker, Claims, type WorkContext } from '#libs/messaging';
import { Ledger } from '../encoding/ledger.js';
import { Plan } from '../planning/plan.js';
import { SideFiles } from '../planning/side-files.js';
import { Workshops } from '../workshop/workshops.js';
import { Joiner } from './joiner.js';

@Controller()
export class JoiningController {
  constructor(
    private readonly workshops: Workshops,
    private readonly ledger: Ledger,
    private readonly joiner: Joiner,
    private readonly sideFiles: SideFiles,
    private readonly claims: Claims,
    private readonly broker: Broker,
  ) {}

  @EventPattern<string>(JoinVideo.subject)
  async join(@Payload() { ticket, planKey }: JoinVideo, @Ctx() work: WorkContext): Promise<void> {
    const result = await this.claims.once(ticket, 'joined', StoreVersion.schema, async () => {
      const workshop = await this.workshops.open(work);
      const plan = await workshop.readJson(planKey, Plan);
      const video = await this.sideFiles.addTo(plan.video, ticket, workshop);
      const parts = await this.ledger.collect(ticket, plan.recipe);
      return this.joiner.join(ticket, { ...plan, video }, parts, workshop);
    });
    await this.broker.publish(StoreVersion, result);
  }
}
