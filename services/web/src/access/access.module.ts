import { Module } from '@nestjs/common';
import { KeysModule } from '../keys/keys.module.js';
import { Gate } from './gate.service.js';
import { SessionController } from './session.controller.js';
import { Sessions } from './sessions.service.js';

@Module({ imports: [KeysModule], controllers: [SessionController], providers: [Gate, Sessions] })
export class AccessModule {}
