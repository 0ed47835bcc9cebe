import { Module } from '@nestjs/common';
import { SecretBox } from '#libs/database';
import { RequestsModule } from '../../requests/requests.module.js';
import { CookieEncryption } from './cookie-encryption.routine.js';
import { CookiesController } from './cookies.controller.js';

@Module({
  imports: [RequestsModule],
  controllers: [CookiesController],
  providers: [SecretBox, CookieEncryption],
})
export class CookiesModule {}
