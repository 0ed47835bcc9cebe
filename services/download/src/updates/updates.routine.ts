import { Injectable } from '@nestjs/common';
import { type ReplyOf, type UpdateYtDlp, YtDlpUpdated } from '#libs/contracts';
import { Broker } from '#libs/messaging';
import { log, ProcessSettings, Routine } from '#libs/runtime';
import { Installation } from '../ytdlp/installation.js';
import { YtDlpSettings } from '../ytdlp/ytdlp.settings.js';

const HOUR_MS = 3_600_000;

/** Updates this pod's yt-dlp: when asked, when another pod has, and by the clock if that is turned on. */
@Injectable()
export class UpdatesRoutine extends Routine {
  protected readonly intervalMs: number;
  private latest: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly installation: Installation,
    private readonly settings: YtDlpSettings,
    broker: Broker,
    { workerName }: ProcessSettings,
  ) {
    super();
    this.intervalMs = (settings.updateHours || 24) * HOUR_MS;
    broker.listen(YtDlpUpdated, ({ worker, nightly }) => {
      if (worker !== workerName) this.updateInBackground(nightly);
    });
  }

  /** One at a time. */
  update(wish: UpdateYtDlp): Promise<ReplyOf<typeof UpdateYtDlp>> {
    const update = this.latest.then(() => this.installation.update(wish));
    this.latest = update.catch(() => undefined);
    return update;
  }

  /** Stopping the service must not wait for pip. */
  protected async run(): Promise<void> {
    if (this.settings.updateHours > 0) this.updateInBackground(false);
  }

  private updateInBackground(nightly: boolean): void {
    this.update({ nightly }).catch((err: unknown) => log.warn({ err }, 'could not update yt-dlp'));
  }
}
