import { Global, Module } from '@nestjs/common';
import { KeysModule } from '../keys/keys.module.js';
import { Gate } from './gate.service.js';
import { SessionController } from './session.controller.js';
import { Sessions } from './sessions.service.js';
import { Throttle } from './throttle.service.js';
import { Withheld } from './withheld.service.js';

@Global()
@Module({
  imports: [KeysModule],
  controllers: [SessionController],
  providers: [Gate, Sessions, Throttle, Withheld],
  exports: [Withheld],
})
export class AccessModule {}
