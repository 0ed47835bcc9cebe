import { wordsOf } from '../names/words.js';
import { foldersOf, stemOf } from './file-types.js';

export interface Channel {
  /** The configured name, or else the file's own folder. */
  readonly name: string;
  /** From 0 for the best. Infinity for a folder that the order does not name. */
  readonly rank: number;
}

/** `@SingKingKaraoke` and `Sing King` are one channel. */
const keyOf = (name: string) => wordsOf(name.replace(/(?<=.) ?karaoke$/i, '')).join('');

/** Tells which of the configured channels a file came from, by the folders in its path. */
export class ChannelOrder {
  private readonly channels = new Map<string, Channel>();
  private readonly byFolder = new Map<string, Channel | undefined>();

  constructor(names: readonly string[]) {
    for (const [rank, name] of names.entries()) {
      const key = keyOf(foldersOf(`${name}/`).at(-1) ?? name);
      if (!this.channels.has(key)) this.channels.set(key, { name, rank });
    }
  }

  of(path: string): Channel {
    const folders = foldersOf(path);
    // Some downloaders name a file `ID__Channel__Title`.
    const places = [...folders, ...stemOf(path).split('__').slice(1, -1)];
    const known =
      this.channels.size > 0 ? places.map((place) => this.named(place)).findLast(Boolean) : undefined;
    return known ?? { name: places.at(-1) ?? '.', rank: Infinity };
  }

  private named(folder: string): Channel | undefined {
    if (!this.byFolder.has(folder)) this.byFolder.set(folder, this.channels.get(keyOf(folder)));
    return this.byFolder.get(folder);
  }
}
