import { Readable } from 'node:stream';
import { Controller } from '@nestjs/common';
import { z } from 'zod';
import { LibraryRules, LibraryView, ReviewDownload, Text } from '#libs/contracts';
import { csvOf, type JudgedCopy, mp3OnlyIn, readLibrary, skipListOf, TYPE_NAMES } from '#libs/songs';
import { textOf } from '#libs/text-files';
import { audited, counted, quoted } from '../audit/audited.js';
import { Handle, type Input, readBody, route } from '../http/index.js';
import type { Review } from './review.js';
import { Reviews } from './reviews.service.js';

const MOST_BYTES = 50e6;

const Load = route('PUT /api/v1/songs/library', {
  role: 'admin',
  summary:
    'Load a song library for review: a list of {artist, title, path} as JSON or CSV, sent as the body.',
  query: z.object({ name: Text.min(1).max(200).default('library'), encoding: z.string().max(40).optional() }),
  consumes: 'application/octet-stream',
  reply: LibraryView,
});

const Get = route('GET /api/v1/songs/library', {
  role: 'admin',
  summary: 'The library under review, and how far the review is.',
  reply: LibraryView,
});

const SetRules = route('PUT /api/v1/songs/library/rules', {
  role: 'admin',
  summary: 'Change how copies are matched and which are kept.',
  body: LibraryRules,
  reply: LibraryView,
});

const Download = route('GET /api/v1/songs/library/downloads/:name', {
  role: 'admin',
  summary: 'The skip list, the decisions, the remaining songs or those that are MP3 only.',
  params: z.object({ name: ReviewDownload }),
  produces: 'application/octet-stream',
});

const asJson = (value: unknown) => `${JSON.stringify(value, null, 2)}\n`;
const asCsv = (copies: readonly JudgedCopy[]) =>
  csvOf(
    copies.flatMap(({ artist, title, type, paths }) =>
      paths.map((path) => ({ artist, title, type: TYPE_NAMES[type], path })),
    ),
  );

const DOWNLOADS: Record<ReviewDownload, (review: Review) => string> = {
  'skipSongs.json': ({ groups }) => asJson(skipListOf(groups)),
  'decisions.json': ({ library, book }) => asJson({ rules: library.rules, decisions: book.decisions }),
  'remaining.csv': (review) => asCsv(review.remaining()),
  'mp3-only.csv': ({ groups }) => asCsv(mp3OnlyIn(groups)),
};

@Controller()
export class LibraryController {
  constructor(private readonly reviews: Reviews) {}

  @Handle(Load)
  async load({ query: { name, encoding }, request }: Input<typeof Load>) {
    const guesses: string[] = [];
    const onGuess = (guess: string) => guesses.push(`The file is not Unicode, and was read as ${guess}`);
    const file = await textOf(Readable.from([await readBody(request, MOST_BYTES)]), { encoding, onGuess });
    const { items, passedOver } = await readLibrary(file);
    await this.reviews.load(name, items, [...guesses, ...passedOver.map((fault) => `Passed over: ${fault}`)]);
    return audited(
      `Loaded the song library ${quoted(name)}, of ${counted(items.length, 'file')}`,
      await this.get(),
    );
  }

  @Handle(Get)
  async get(): Promise<LibraryView> {
    return (await this.reviews.current()).view();
  }

  @Handle(SetRules)
  async setRules({ body }: Input<typeof SetRules>) {
    await this.reviews.setRules(body);
    const library = await this.get();
    return audited(`Changed the rules of the song library ${quoted(library.name)}`, library);
  }

  @Handle(Download)
  async download({ params: { name }, reply }: Input<typeof Download>): Promise<string> {
    const text = DOWNLOADS[name](await this.reviews.current());
    reply.type(name.endsWith('.csv') ? 'text/csv; charset=utf-8' : 'application/json');
    reply.header('content-disposition', `attachment; filename="${name}"`);
    return text;
  }
}
