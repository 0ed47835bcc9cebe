import { parse as parseJson } from 'jsonc-parser';
import { z } from 'zod';
import { faultOfTemplate, KnownSongs, readChannels, readSong } from '#libs/songs';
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
      const { title, ...context } = videoIn(text);
      const song = readSong(title, { known, templates, channel: options.channel, ...context });
      if (options.json) console.log(JSON.stringify(song));
      else
        print({}, song, () => (song ? `${song.artist}\t${song.title}${song.unsure ? '\tunsure' : ''}` : '-'));
    }
  });
}

const Name = z.string().optional().catch(undefined);
const Info = z.object({ title: z.string(), channel: Name, uploader: Name, track: Name, artist: Name });

/** A line is a title, a path, or a video's JSON as `yt-dlp -j` prints it. */
function videoIn(line: string) {
  const info = line.startsWith('{') ? Info.safeParse(parseJson(line)).data : undefined;
  if (!info) return { title: line };
  const { title, uploader, channel = uploader, track, artist } = info;
  return { title, ...(channel && { channel }), credit: { artist, title: track } };
}

async function templatesFor(options: ParseOptions): Promise<string[]> {
  const { template: given = [], channels: path, channel } = options;
  for (const template of given) {
    const fault = faultOfTemplate(template);
    if (fault) throw new Error(`The template "${template}" ${fault}.`);
  }
  const channels = path ? onlyChannel(await readFileAs(path, options, readChannels), channel) : [];
  return [...given, ...channels.flatMap(({ templates }) => templates)];
}
