import { linkSync, rmSync } from 'node:fs';
import { errorCode } from '#libs/runtime';
import { readJsonFile, writeJsonFile } from './private-file.js';
import { isRunning, markOf, ProcessMark } from './process-mark.js';

/** A file that names the process holding it, so that a killed holder blocks nobody. */
export class LockFile {
  constructor(private readonly path: string) {}

  holder(): ProcessMark | undefined {
    const mark = readJsonFile(this.path, ProcessMark);
    return mark && isRunning(mark) ? mark : undefined;
  }

  /** Returns whether this process now holds it. */
  take(): boolean {
    const earlier = readJsonFile(this.path, ProcessMark);
    if (earlier && isRunning(earlier)) return false;
    if (earlier) this.release();

    // A link appears with its content, and fails if another process was quicker.
    const offer = `${this.path}.${process.pid}`;
    writeJsonFile(offer, markOf(process.pid));
    try {
      linkSync(offer, this.path);
      return true;
    } catch (error) {
      if (errorCode(error) === 'EEXIST') return false;
      throw error;
    } finally {
      rmSync(offer);
    }
  }

  release(): void {
    rmSync(this.path, { force: true });
  }
}
