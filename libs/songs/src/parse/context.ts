// What is known of a video beside its title.
import { SAYS_KARAOKE } from '../names/remarks.js';
import { squash, wordsOf } from '../names/words.js';
import type { Song } from '../song.js';
import { saysCover } from './cover.js';
import type { Reading } from './reading.js';

const keyOf = (name: string) => squash(wordsOf(name));

/** YouTube's own channel for an artist's recordings. */
const TOPIC = / - Topic$/;
const CHANNEL_WORDS =
  /VEVO$|\b(?:official|music|youtube|channel|ch\b\.?)|公式|チャンネル|공식|채널|官方|[頻频]道/gi;
const SAYS_OWN_SONG = /\bofficial\b|\bM\/?V\b|original song|オリジナル/i;

/** A channel that is named in its title is the singer, and so is one that names no other for its cover or its own song. */
export function withChannel(reading: Reading, name: string, channel: string): Reading {
  if (TOPIC.test(channel)) return { song: { artist: channel.replace(TOPIC, ''), title: name }, others: [] };
  if (SAYS_KARAOKE.test(channel) || SAYS_KARAOKE.test(name)) return reading;

  const { song, others, titleAlone } = reading;
  const owner = channel.replace(CHANNEL_WORDS, ' ').trim();
  const names = [owner, ...owner.split(/[/|-]|\bch\b\.?| (?=[^ -~])|(?<=[^ -~]) /i)]
    .map(keyOf)
    .filter(Boolean);
  const own = [...(song ? [song] : []), ...others].find(({ artist }) => names.includes(keyOf(artist)));
  if (own) return { song: own, others: song ? [song, ...others] : others };
  if (song || !titleAlone || !owner || !(saysCover(name) || SAYS_OWN_SONG.test(name))) return reading;
  return { song: { artist: owner, title: titleAlone }, others, unsure: true };
}

/**
 * A site's credit settles the reading, and the title keeps its marks, such as `(Live)`. Of a cover or a karaoke track
 * the site may name the original or the maker, so there it only chooses among the readings.
 */
export function withCredit(reading: Reading, name: string, { artist, title }: Partial<Song> = {}): Reading {
  if (!title) return reading;
  const { song, others } = reading;
  const isTitle = (read: Song) =>
    keyOf(read.title.replace(/ \(.*/, '')) === keyOf(title.replace(/ \(.*/, ''));
  const agreeing = [...(song ? [song] : []), ...others].filter(isTitle);
  const [best] = agreeing;
  if (saysCover(name) || SAYS_KARAOKE.test(name) || !artist) {
    return best
      ? { song: best, others, unsure: best === song && reading.unsure && best.artist !== artist }
      : reading;
  }
  // A site also credits the music that merely plays in a video.
  const isNamed = keyOf(name).includes(keyOf(title));
  return { song: { artist, title: best?.title ?? title }, others, unsure: !isNamed };
}
