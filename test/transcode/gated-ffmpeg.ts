import { mkdirSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { until } from '../support/until.js';

/** The real ffmpeg, behind a gate at which each encoding of a chunk waits until the test lets it pass. */
export class GatedFfmpeg {
  readonly program: string;

  constructor(private readonly folder: string) {
    mkdirSync(folder);
    this.program = join(folder, 'ffmpeg');
    const script = `#!/bin/sh
case "$*" in *libvpx-vp9*)
  : > '${folder}'/arrived-$$
  until [ -e '${folder}'/pass-$$ ] || [ -e '${folder}'/open ]; do kill -0 $PPID || exit 1; sleep 0.1; done
esac
exec '${process.env.REPRISE_FFMPEG}' "$@"
`;
    writeFileSync(this.program, script, { mode: 0o755 });
  }

  /** The process ids of all that have come to the gate. */
  get arrivals(): number[] {
    return readdirSync(this.folder).flatMap(
      (name) => /^arrived-(\d+)/.exec(name)?.slice(1).map(Number) ?? [],
    );
  }

  /** Resolves to the process that is held at the gate. */
  held(): Promise<number> {
    const hasPassed = (pid: number) => readdirSync(this.folder).includes(`pass-${pid}`);
    return until(() => this.arrivals.find((pid) => !hasPassed(pid) && isRunning(pid)));
  }

  async letOnePass(): Promise<void> {
    writeFileSync(join(this.folder, `pass-${await this.held()}`), '');
  }

  open(): void {
    writeFileSync(join(this.folder, 'open'), '');
  }

  /** Also forgets who has come. */
  close(): void {
    for (const name of readdirSync(this.folder)) if (name !== 'ffmpeg') rmSync(join(this.folder, name));
  }
}

export function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch {
    return false;
  }
}
