import { Module } from '@nestjs/common';
import { DatabaseModule } from '#libs/database';
import { HoldingsModule } from './holdings/holdings.module.js';
import { HousekeepingModule } from './housekeeping/housekeeping.module.js';
import { IntakeMetrics } from './intake.metrics.js';
import { intakeSchema } from './intake.schema.js';
import { LeasesModule } from './leases/leases.module.js';
import { PacingModule } from './pacing/pacing.module.js';
import { RequestsModule } from './requests/requests.module.js';
import { SongsModule } from './songs/songs.module.js';
import { SubscriptionsModule } from './subscriptions/subscriptions.module.js';
import { TopologyRoutine } from './topology.routine.js';

@Module({
  imports: [
    DatabaseModule.for(intakeSchema),
    RequestsModule,
    HoldingsModule,
    HousekeepingModule,
    LeasesModule,
    PacingModule,
    SongsModule,
    SubscriptionsModule,
  ],
  providers: [IntakeMetrics, TopologyRoutine],
})
export class IntakeModule {}
