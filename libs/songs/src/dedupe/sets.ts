/** Disjoint sets of the numbers below `size`. */
export class Sets {
  private readonly parents: Int32Array;

  constructor(size: number) {
    this.parents = Int32Array.from({ length: size }, (_, at) => at);
  }

  /** The lowest member of a set stands for it. */
  find(member: number): number {
    let at = member;
    for (let parent = this.parentOf(at); parent !== at; parent = this.parentOf(at)) {
      at = this.parents[at] = this.parentOf(parent);
    }
    return at;
  }

  join(a: number, b: number): void {
    const [first, second] = [this.find(a), this.find(b)];
    this.parents[Math.max(first, second)] = Math.min(first, second);
  }

  private parentOf(member: number): number {
    return this.parents[member] ?? member;
  }
}

/** `Map.groupBy`, which Node 20 lacks. */
export function groupBy<T, Key>(items: Iterable<T>, keyOf: (item: T) => Key): Map<Key, T[]> {
  const groups = new Map<Key, T[]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}
