import { Injectable } from '@nestjs/common';
import { LendCookies, RenewCookies } from '#libs/contracts';
import { Broker } from '#libs/messaging';
import { log } from '#libs/runtime';
import { DownloadSettings } from '../download.settings.js';

/** yt-dlp sets these itself at each run, for its language and its consent. */
const YTDLPS_OWN = /\t(PREF|SOCS)\t[^\t]*$/;

/** A site's cookies, for the runs of one job. */
export class CookieLoan {
  constructor(
    /** A Netscape cookie file's. */
    public text: string,
    private readonly report: (renewed: string) => Promise<unknown>,
  ) {}

  /** Takes the file as a run left it. Sites renew an account's cookies as it is used, and soon refuse the old ones. */
  async takeBack(text: string): Promise<void> {
    const lent = new Set(cookiesIn(this.text));
    const renewed = cookiesIn(text).filter((line) => !lent.has(line) && !YTDLPS_OWN.test(line));
    if (renewed.length === 0) return;
    this.text = text;
    await this.report(renewed.join('\n')).catch((err: unknown) =>
      log.warn({ err }, 'could not keep renewed cookies'),
    );
  }
}

function cookiesIn(text: string): string[] {
  return text
    .split(/\r?\n/)
    .map((line) => line.replace(/^#HttpOnly_/, ''))
    .filter((line) => line !== '' && !line.startsWith('#'));
}

/** Cookies never travel in a job, which is stored and which any pod may take. They are borrowed for each one. */
@Injectable()
export class CookieLoans {
  constructor(
    private readonly broker: Broker,
    private readonly settings: DownloadSettings,
  ) {}

  async borrow(site: string, signedIn: boolean): Promise<CookieLoan | undefined> {
    if (!signedIn || !this.settings.trusted) return undefined;
    const { cookies: lent, updatedAt } = await this.broker.call(LendCookies, { site });
    if (!lent) return undefined;
    return new CookieLoan(
      lent,
      async (cookies) => updatedAt && this.broker.call(RenewCookies, { site, updatedAt, cookies }),
    );
  }
}
