import { Readable } from 'node:stream';
import { Failure, MOST_REVIEWED_FILES, type SongFileContent, type SongFileKind } from '#libs/contracts';
import { ownedIn, readChannels, readLibrary, readOwnedSongs, readVideos, readWantedLists } from '#libs/songs';
import { type TextFile, textOf } from '#libs/text-files';

/** A file that a person sent, in whatever format and encoding. */
export interface SentFile {
  readonly name: string;
  readonly bytes: Uint8Array;
  readonly encoding?: string;
}

export const MOST_SENT_BYTES = 50e6;
export const MOST_REMARKS_SHOWN = 10;

async function read<Content extends object>(
  { bytes, encoding }: SentFile,
  reader: (file: TextFile) => Promise<Content & { passedOver?: string[] }>,
) {
  const guesses: string[] = [];
  const onGuess = (guess: string) => guesses.push(`The file is not Unicode, and was read as ${guess}`);
  const content = await reader(await textOf(Readable.from([Buffer.from(bytes)]), { encoding, onGuess }));
  return {
    ...content,
    remarks: [...guesses, ...(content.passedOver ?? []).map((fault) => `Passed over: ${fault}`)],
  };
}

/** The entries go as JSON, which only Postgres and this thread need to take apart. */
export async function libraryIn(file: SentFile) {
  const { items, remarks } = await read(file, readLibrary);
  if (items.length === 0) throw new Failure('invalid_request', 'The file lists no songs.');
  if (items.length > MOST_REVIEWED_FILES) {
    const most = MOST_REVIEWED_FILES.toLocaleString('en');
    throw new Failure(
      'too_large',
      `The review takes up to ${most} files. \`reprise songs dedupe\` takes more.`,
    );
  }
  return { count: items.length, entries: JSON.stringify(items), remarks };
}

type Part = Omit<SongFileContent, 'remarks' | 'remarkCount'> & { passedOver?: string[] };

const READERS: Record<SongFileKind, (file: TextFile, name: string) => Promise<Part>> = {
  async lists(file, name) {
    const { items, passedOver } = await readWantedLists(file, name.replace(/(?<=.)\.\w{2,5}$/, ''));
    return { lists: items.map(({ title, songs }) => ({ title, songs: [...songs] })), passedOver };
  },
  async owned(file) {
    const { items, passedOver } = await readOwnedSongs(file);
    return { owned: ownedIn(items), passedOver };
  },
  channels: async (file) => ({ channels: await readChannels(file) }),
  videos: async (file) => ({ videos: await readVideos(file) }),
};

export async function partOfPlanIn(kind: SongFileKind, sent: SentFile): Promise<SongFileContent> {
  const { remarks, passedOver: _, ...part } = await read(sent, (file) => READERS[kind](file, sent.name));
  return { ...part, remarks: remarks.slice(0, MOST_REMARKS_SHOWN), remarkCount: remarks.length };
}
