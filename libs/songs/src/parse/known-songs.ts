import { NameReader } from '../names/song-name.js';
import { squash, wordsOf } from '../names/words.js';
import type { Song } from '../song.js';

const plain = (title: string) => squash(wordsOf(title)).replace(/^the|the$/g, '');

/** Songs that exist, such as those of a wanted list. They settle which side of a title is the artist. */
export class KnownSongs {
  private readonly artistsByTitle = new Map<string, Set<string>>();
  private readonly artists = new Set<string>();
  private readonly plainTitles = new Set<string>();

  constructor(
    songs: Iterable<Song>,
    private readonly names = new NameReader(),
  ) {
    for (const song of songs) {
      const { artist, title } = names.read(song);
      this.plainTitles.add(plain(song.title)).add(title.core);
      const artists = this.artistsByTitle.get(title.core) ?? new Set();
      this.artistsByTitle.set(title.core, artists);
      for (const key of [artist.key, artist.bag]) {
        artists.add(key);
        this.artists.add(key);
      }
    }
  }

  /** Quick tests, which spare most readings from being taken apart. */
  mayHaveTitle(title: string): boolean {
    return /[([]| f(?:ea)?t/i.test(title) || this.plainTitles.has(plain(title));
  }

  mayHaveArtist(artist: string): boolean {
    return /[(,&]| (?:and|f(?:ea)?t)/i.test(artist) || this.artists.has(plain(artist));
  }

  /** How well a reading is borne out: 3 for a known song, and otherwise a point each for its artist and title. */
  support(song: Song): number {
    const artist = this.names.artist(song.artist);
    const artists = this.artistsByTitle.get(this.names.title(song.title).core);
    if (artists?.has(artist.key) || artists?.has(artist.bag)) return 3;
    return Number(artists !== undefined) + Number(this.artists.has(artist.key));
  }
}
