import { Module } from '@nestjs/common';
import { RequestsModule } from '../../requests/requests.module.js';
import { Cooling } from './cooling.js';
import { DripController } from './drip.controller.js';
import { SiteClocks } from './site-clocks.js';
import { VisitsController } from './visits.controller.js';

@Module({
  imports: [RequestsModule],
  controllers: [DripController, VisitsController],
  providers: [SiteClocks, Cooling],
  exports: [SiteClocks, Cooling],
})
export class PacingModule {}
