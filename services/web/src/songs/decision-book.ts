import type { SongDecision } from '#libs/contracts';
import { fileKey } from '#libs/songs';

/** One step of a review. `forget` names files, whose decisions go. */
export type Change = { decide: SongDecision[] } | { forget: string[] } | { reset: true };

const pathsIn = ({ keep, skip }: SongDecision) => [...keep, ...skip];

/** The decisions that stand after a run of changes. Undoing a change is leaving it out of the run. */
export class DecisionBook {
  private readonly byFile = new Map<string, SongDecision>();

  constructor(changes: readonly Change[]) {
    for (const change of changes) {
      if ('reset' in change) this.byFile.clear();
      else if ('forget' in change) this.forget(change.forget);
      else for (const decision of change.decide) this.enter(decision);
    }
  }

  get decisions(): SongDecision[] {
    return [...new Set(this.byFile.values())];
  }

  /** Where a person put a file among its copies, if they have. */
  placeOf(path: string): number | undefined {
    const key = fileKey(path);
    const decision = this.byFile.get(key);
    return decision && pathsIn(decision).map(fileKey).indexOf(key);
  }

  private enter(decision: SongDecision): void {
    this.forget(pathsIn(decision));
    for (const path of pathsIn(decision)) this.byFile.set(fileKey(path), decision);
  }

  private forget(paths: readonly string[]): void {
    for (const decision of paths.flatMap((path) => this.byFile.get(fileKey(path)) ?? [])) {
      for (const path of pathsIn(decision)) this.byFile.delete(fileKey(path));
    }
  }
}
