import { Injectable } from '@nestjs/common';
import { EncryptingRoutine } from '#libs/database';

@Injectable()
export class CookieEncryption extends EncryptingRoutine {
  protected readonly secrets = { table: 'intake.cookies', owner: 'site', columns: ['jar'] };
}
