import { Injectable } from '@nestjs/common';
import { type UpdateYtDlp, YtDlpUpdated } from '#libs/contracts';
import { Broker } from '#libs/messaging';
import { ProcessSettings, Routine } from '#libs/runtime';
import { Installation } from '../ytdlp/installation.js';
import { YtDlpSettings } from '../ytdlp/ytdlp.settings.js';

const HOUR_MS = 3_600_000;

/** Updates this pod's yt-dlp when another pod has, and by the clock if that is turned on. */
@Injectable()
export class UpdatesRoutine extends Routine {
  protected readonly intervalMs: number;
  private announced?: UpdateYtDlp;

  constructor(
    private readonly installation: Installation,
    private readonly settings: YtDlpSettings,
    broker: Broker,
    { workerName }: ProcessSettings,
  ) {
    super();
    this.intervalMs = (settings.updateHours || 24) * HOUR_MS;
    broker.listen(YtDlpUpdated, ({ worker, nightly }) => {
      if (worker === workerName) return;
      this.announced = { nightly };
      this.wake();
    });
  }

  protected async run(signal: AbortSignal): Promise<void> {
    const wish = this.announced ?? (this.settings.updateHours > 0 ? { nightly: false } : undefined);
    this.announced = undefined;
    if (wish) await this.installation.update(wish, signal);
  }
}
