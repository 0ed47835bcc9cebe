import { foldPath } from '#libs/text';

export interface GivenName {
  readonly owner: string;
  readonly wanted: string;
  readonly name: string;
}

/** Gives out names that differ by more than letter case. Whoever wants the same as last time gets the same. */
export class Names {
  readonly given: GivenName[] = [];
  private readonly earlier: ReadonlyMap<string, GivenName>;

  constructor(earlier: readonly GivenName[] = []) {
    this.earlier = new Map(earlier.map((each) => [each.owner, each]));
  }

  /**
   * `nameOf` gives an item's first choice for the turn 1, and another for each turn after.
   * Each item is returned with its name, in the order given. Of two that want one name, the later has it.
   */
  give<Item extends { readonly key: string }>(
    purpose: string,
    items: readonly Item[],
    nameOf: (item: Item, turn: number) => string,
    reserved: readonly string[] = [],
  ): [Item, string][] {
    const wishes = items.map((item) => {
      const [owner, wanted] = [`${purpose}:${item.key}`, nameOf(item, 1)];
      const earlier = this.earlier.get(owner);
      return { item, owner, wanted, name: earlier?.wanted === wanted ? earlier.name : '' };
    });
    const taken = new Set([...reserved, ...wishes.map(({ name }) => name)].map(foldPath));
    // Thousands may want one name, as the episodes of a day do, so each goes on from where the last stopped.
    const turns = new Map<string, number>();
    for (const wish of wishes.toReversed().filter(({ name }) => name === '')) {
      let turn = turns.get(wish.wanted) ?? 0;
      do wish.name = nameOf(wish.item, ++turn);
      while (taken.has(foldPath(wish.name)));
      turns.set(wish.wanted, turn);
      taken.add(foldPath(wish.name));
    }
    for (const { owner, wanted, name } of wishes) this.given.push({ owner, wanted, name });
    return wishes.map(({ item, name }) => [item, name]);
  }
}

/** `Name`, `Name (2)`, `Name (3)`. */
export function numbered(name: string, turn: number): string {
  return turn === 1 ? name : `${name} (${turn})`;
}
