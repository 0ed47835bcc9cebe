import { type Command, InvalidArgumentError, Option } from 'commander';
import {
  type ArchiveOptions,
  parseInput,
  Profile,
  type Rules,
  Selection,
  type SubscriptionView,
} from '#libs/contracts';
import { wordList } from '#libs/formats';

export interface SelectionFlags extends Partial<Rules> {
  readonly profile?: Profile;
  readonly priority?: number;
  readonly height?: number;
  readonly subtitles?: string[];
  readonly autoSubtitles?: boolean;
  readonly embedSubtitles?: boolean;
  readonly keepOriginal?: boolean;
  readonly chat?: boolean;
  readonly comments?: boolean;
  readonly live?: boolean;
}

/** The flags that say which videos are taken and how they are kept. `none` lifts a rule. */
export function withSelectionOptions(command: Command): Command {
  const switches = (name: string, description: string) => [
    new Option(`--${name}`, description),
    new Option(`--no-${name}`).hideHelp(),
  ];
  const options = [
    new Option('--include <words>', 'take only titles with one of these, comma-separated').argParser(words),
    new Option('--exclude <words>', 'leave out titles with any of these').argParser(words),
    new Option('--min-duration <length>', 'as 90, 1:30 or 2m').argParser(orNone(seconds)),
    new Option('--max-duration <length>', 'as 600, 10:00 or 1h').argParser(orNone(seconds)),
    new Option('--from <date>', 'uploaded on this day or later, as 2024-05-17').argParser(orNone(String)),
    new Option('--to <date>', 'uploaded on this day or earlier').argParser(orNone(String)),
    new Option('--shorts').hideHelp(),
    new Option('--no-shorts', 'leave out Shorts'),
    new Option('--streams').hideHelp(),
    new Option('--no-streams', 'leave out recordings of live streams'),
    new Option('--latest <count>', 'look no further back in a source than this').argParser(orNone(whole)),
    new Option('--profile <profile>', 'the format to keep').choices(Profile.options),
    new Option('--height <pixels>', 'the most to keep (default: 1080)').argParser(whole),
    new Option('--subtitles <languages>', 'comma-separated (default: all that the uploader made)').argParser(
      words,
    ),
    ...switches('auto-subtitles', 'also keep subtitles made by speech recognition'),
    ...switches('embed-subtitles', 'also put the subtitles inside the media file'),
    ...switches('keep-original', 'keep the downloaded file beside the result'),
    ...switches('chat', "also keep YouTube's live chat, or Bilibili's danmaku"),
    ...switches('comments', 'also keep the top comments'),
    ...switches('live', 'record streams as they air, rather than wait for their end'),
    new Option('--priority <number>', 'from -100 to 100; the higher goes first').argParser(whole),
  ];
  for (const option of options) command.addOption(option);
  return command;
}

/** Lays the flags that were given over `base`. */
export function selectionOf(
  flags: SelectionFlags,
  base?: Pick<SubscriptionView, keyof Selection>,
): Selection {
  const { include, exclude, minDuration, maxDuration, from, to, shorts, streams, latest } = flags;
  const {
    height: maxHeight,
    subtitles: subtitleLanguages,
    autoSubtitles,
    embedSubtitles,
    keepOriginal,
  } = flags;
  const options: Partial<ArchiveOptions> = {
    maxHeight,
    subtitleLanguages,
    autoSubtitles,
    embedSubtitles,
    keepOriginal,
    chat: flags.chat,
    comments: flags.comments,
    live: flags.live,
  };
  return parseInput(Selection, {
    rules: {
      ...base?.rules,
      ...given({ include, exclude, minDuration, maxDuration, from, to, shorts, streams, latest }),
    },
    options: { ...base?.options, ...given(options) },
    profile: flags.profile ?? base?.profile,
    priority: flags.priority ?? base?.priority,
  });
}

export function whole(text: string): number {
  if (!/^-?\d+$/.test(text)) throw new InvalidArgumentError('Give a whole number.');
  return Number(text);
}

/** Commander turns a parser's null into empty text, so `given` turns that back. */
export function orNone<T>(parse: (text: string) => T): (text: string) => T | null {
  return (text) => (text === 'none' ? null : parse(text));
}

export function given(flags: object): Record<string, unknown> {
  const entries = Object.entries(flags).filter(([, value]) => value !== undefined);
  return Object.fromEntries(entries.map(([name, value]) => [name, value === '' ? null : value]));
}

function words(text: string, earlier: string[] = []): string[] {
  return wordList(text === 'none' ? earlier : [...earlier, text]);
}

function seconds(text: string): number {
  if (/^\d+(:[0-5]\d){0,2}$/.test(text))
    return text.split(':').reduce((sum, part) => sum * 60 + Number(part), 0);
  const [, hours = 0, minutes = 0, rest = 0] = /^(?:(\d+)h)?(?:(\d+)m)?(?:(\d+)s)?$/.exec(text) ?? [];
  const total = Number(hours) * 3600 + Number(minutes) * 60 + Number(rest);
  if (total === 0) throw new InvalidArgumentError('Give a length such as 90, 1:30 or 1h30m.');
  return total;
}
