import { Injectable } from '@nestjs/common';
import { LendCookies } from '#libs/contracts';
import { Broker } from '#libs/messaging';
import { DownloadSettings } from '../download.settings.js';

/** Cookies never travel in a job, which is stored and which any pod may take. They are borrowed for each run. */
@Injectable()
export class CookieLoans {
  constructor(
    private readonly broker: Broker,
    private readonly settings: DownloadSettings,
  ) {}

  async borrow(site: string, signedIn: boolean): Promise<string | undefined> {
    if (!signedIn || !this.settings.trusted) return undefined;
    return (await this.broker.call(LendCookies, { site })).cookies ?? undefined;
  }
}
