/** So that a report on millions of lines stays small. The counts are always whole. */
const MOST_RANGES = 1_000;
const MOST_REASONS = 100;
const RANGES_SHOWN = 20;

const LABELS = {
  queued: 'taken',
  subscribed: 'subscribed',
  listed: 'channels and playlists taken once',
  owned: 'noted as already had',
  known: 'known already',
  skipped: 'skipped',
  bad: 'bad',
} as const;

export type LineOutcome = keyof typeof LABELS;

interface Group {
  readonly outcome: LineOutcome;
  readonly reason: string | null;
  count: number;
  /** First and last line of each run. */
  readonly lines: [number, number][];
}

/** What became of a list's lines, gathered by outcome and reason. */
export class ListReport {
  private readonly groups = new Map<string, Group>();

  add(line: number, outcome: LineOutcome, givenReason: string | null = null): void {
    const isCrowded = this.groups.size >= MOST_REASONS && !this.groups.has(`${outcome} ${givenReason}`);
    const reason = isCrowded ? 'other reasons' : givenReason;
    const group = this.groups.get(`${outcome} ${reason}`) ?? { outcome, reason, count: 0, lines: [] };
    this.groups.set(`${outcome} ${reason}`, group);
    group.count++;
    const run = group.lines.at(-1);
    if (run && line >= run[0] && line <= run[1] + 1) run[1] = Math.max(run[1], line);
    else if (group.lines.length < MOST_RANGES) group.lines.push([line, line]);
  }

  get counts(): Partial<Record<LineOutcome, number>> {
    const counts: Partial<Record<LineOutcome, number>> = {};
    for (const { outcome, count } of this.ordered) counts[outcome] = (counts[outcome] ?? 0) + count;
    return counts;
  }

  /** Whether the file held nothing that could be used. */
  get isUseless(): boolean {
    return this.ordered.every(({ outcome }) => outcome === 'bad');
  }

  toJSON() {
    return { counts: this.counts, groups: this.ordered };
  }

  toString(): string {
    const rows = this.ordered.map(({ outcome, reason, count, lines }) => {
      const shown = lines
        .slice(0, RANGES_SHOWN)
        .map(([first, last]) => (first === last ? first : `${first}-${last}`));
      const where = `${lines.length === 1 && lines[0]?.[0] === lines[0]?.[1] ? 'line' : 'lines'} ${shown.join(', ')}${lines.length > RANGES_SHOWN ? ', …' : ''}`;
      return `${count} ${LABELS[outcome]} (${where})${reason ? `: ${reason}` : ''}`;
    });
    return rows.join('\n') || 'The file names no video, channel or playlist.';
  }

  private get ordered(): Group[] {
    const order = Object.keys(LABELS);
    return [...this.groups.values()].toSorted((a, b) => order.indexOf(a.outcome) - order.indexOf(b.outcome));
  }
}
