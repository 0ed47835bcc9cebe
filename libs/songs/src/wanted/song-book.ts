import { NameIndex } from '../names/name-index.js';
import { NameReader, type SongName } from '../names/song-name.js';

export interface Near<T> {
  readonly item: T;
  readonly score: number;
  readonly sure: boolean;
}

/** Songs, each under one key however it is spelled. */
export class SongBook<T> {
  private readonly exact = new Map<string, T>();
  private readonly index: NameIndex<T>;

  constructor(
    threshold: number,
    readonly names = new NameReader(),
  ) {
    this.index = new NameIndex(threshold);
  }

  add(name: SongName, item: T): void {
    if (!this.exact.has(name.key)) this.index.add(name, item);
    this.exact.set(name.key, item);
  }

  /** Only what is surely the same song. */
  find(name: SongName): T | undefined {
    return this.exact.get(name.key) ?? this.matches(name).find(({ doubt }) => !doubt)?.item;
  }

  /** Also a song that is spelled nearly alike or credited in part, but never one whose title has another word. */
  findNear(name: SongName): Near<T> | undefined {
    const item = this.exact.get(name.key);
    if (item) return { item, score: 100, sure: true };
    const [best] = this.matches(name).filter(({ doubt }) => doubt !== 'words');
    return best && { item: best.item, score: best.score, sure: !best.doubt };
  }

  private matches(name: SongName) {
    return this.index.find(name).sort((a, b) => Number(!!a.doubt) - Number(!!b.doubt) || b.score - a.score);
  }
}
