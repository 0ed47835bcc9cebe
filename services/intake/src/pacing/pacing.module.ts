import { Module } from '@nestjs/common';
import { CookiesController } from '../cookies/cookies.controller.js';
import { RequestsModule } from '../requests/requests.module.js';
import { DripController } from './drip.controller.js';
import { VisitsController } from './visits.controller.js';

@Module({
  imports: [RequestsModule],
  controllers: [DripController, VisitsController, CookiesController],
})
export class PacingModule {}
