import { createHash } from 'node:crypto';

/** Random choices that repeat with their seed. */
export class Dice {
  private throws = 0;

  constructor(private readonly seed: string) {}

  /** From 0 up to 1. */
  fraction(): number {
    return createHash('sha256').update(`${this.seed}:${this.throws++}`).digest().readUInt32BE() / 2 ** 32;
  }

  below(limit: number): number {
    return Math.floor(this.fraction() * limit);
  }

  shuffle<T>(items: readonly T[]): T[] {
    const placed = items.map((item) => ({ item, place: this.fraction() }));
    return placed.sort((a, b) => a.place - b.place).map(({ item }) => item);
  }
}
