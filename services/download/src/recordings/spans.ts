/** A set of whole numbers that mostly follow each other. Its size goes with its holes, not with its members. */
export class Spans {
  /** Sorted, and never touching. */
  private readonly spans: { from: number; to: number }[] = [];

  get last(): number | undefined {
    return this.spans.at(-1)?.to;
  }

  has(number: number): boolean {
    return this.spans.some(({ from, to }) => from <= number && number <= to);
  }

  add(number: number): void {
    const index = this.spans.findLastIndex(({ from }) => from <= number);
    const [before, after] = [this.spans[index], this.spans[index + 1]];
    if (before && number <= before.to) return;
    const span = before?.to === number - 1 ? before : { from: number, to: number };
    if (span !== before) this.spans.splice(index + 1, 0, span);
    span.to = number;
    if (after?.from !== number + 1) return;
    span.to = after.to;
    this.spans.splice(this.spans.indexOf(after), 1);
  }

  /** Those from `first` to `last` that it lacks, in order. */
  *missing(first: number, last: number): Generator<number> {
    for (let number = first; number <= last; number++) {
      const span = this.spans.find(({ from, to }) => from <= number && number <= to);
      if (span) number = span.to;
      else yield number;
    }
  }
}
