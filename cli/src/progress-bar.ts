import { Presets, SingleBar } from 'cli-progress';
import { clock, note, oneLine } from './output.js';

export interface Step {
  readonly stage: string;
  readonly fraction: number;
  readonly secondsLeft?: number | null;
  readonly subject: string;
}

/** One line on a terminal, gone when it is closed. A log or a pipe gets a line for each stage instead. */
export class ProgressBar {
  private bar?: SingleBar;
  private stage?: string;

  show({ stage, fraction, secondsLeft, subject }: Step): void {
    if (!process.stderr.isTTY) {
      if (stage !== this.stage) note(`${stage}: ${oneLine(subject)}`);
      this.stage = stage;
      return;
    }
    const percent = `${Math.floor(fraction * 100)}%`.padStart(4);
    const left = secondsLeft ? `${clock(secondsLeft)} left  ` : '';
    const label = { stage: stage.padEnd(11), detail: `${percent}  ${left}${oneLine(subject)}` };
    if (!this.bar) {
      const options = {
        format: '{stage} {bar} {detail}',
        barsize: 24,
        clearOnComplete: true,
        linewrap: true,
      };
      this.bar = new SingleBar(options, Presets.shades_classic);
      this.bar.start(1, fraction, label);
    }
    this.bar.update(fraction, label);
  }

  close(): void {
    this.bar?.stop();
  }
}
