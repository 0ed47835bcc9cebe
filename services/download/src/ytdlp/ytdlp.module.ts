import { Module } from '@nestjs/common';
import { CookieLoans } from './cookie-loans.js';
import { Installation } from './installation.js';
import { Launcher } from './launcher.js';
import { YtDlp } from './ytdlp.js';

@Module({
  providers: [YtDlp, Launcher, Installation, CookieLoans],
  exports: [YtDlp, Installation, CookieLoans],
})
export class YtDlpModule {}
