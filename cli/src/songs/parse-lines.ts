import { faultOfTemplate, KnownSongs, parseSong, readChannels } from '#libs/songs';
import { linesOf } from '#libs/text-files';
import { note, type OutputOptions, print } from '../output.js';
import { onlyChannel } from './only-channel.js';
import { readFileAs, type ReadOptions, readWanted } from './read-list.js';

export interface ParseOptions extends OutputOptions, ReadOptions {
  readonly wanted?: string;
  readonly channels?: string;
  readonly channel?: string;
  readonly template?: readonly string[];
}

/** Prints one line for each line read, blank ones too, so that the two can be laid side by side. */
export async function parseLines(path: string, options: ParseOptions): Promise<void> {
  const lists = options.wanted ? await readWanted(options.wanted, options) : undefined;
  const known = lists && new KnownSongs(lists.flatMap(({ songs }) => songs));
  const templates = await templatesFor(options);
  if (path === '-' && process.stdin.isTTY) note('Type or paste one title a line, then press Ctrl-D.');

  await readFileAs(path, options, async (file) => {
    for await (const { text } of linesOf(file)) {
      const song = parseSong(text, { known, templates });
      if (options.json) console.log(JSON.stringify(song));
      else print({}, song, () => (song ? `${song.artist}\t${song.title}` : '-'));
    }
  });
}

async function templatesFor(options: ParseOptions): Promise<string[]> {
  const { template: given = [], channels: path, channel } = options;
  for (const template of given) {
    const fault = faultOfTemplate(template);
    if (fault) throw new Error(`The template "${template}" ${fault}.`);
  }
  if (channel && !path)
    throw new Error('--channel names one of the channels in --channels, so give that too.');
  const channels = path ? onlyChannel(await readFileAs(path, options, readChannels), channel) : [];
  return [...given, ...channels.flatMap(({ templates }) => templates)];
}
