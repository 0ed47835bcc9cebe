import { Controller } from '@nestjs/common';
import { z } from 'zod';
import { LibraryRules, LibraryView, ReviewDownload, Text } from '#libs/contracts';
import { audited, counted, quoted } from '../audit/audited.js';
import { Handle, type Input, readBody, route } from '../http/index.js';
import { Reviews } from './reviews.service.js';
import { MOST_SENT_BYTES } from './song-files.js';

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

@Controller()
export class LibraryController {
  constructor(private readonly reviews: Reviews) {}

  @Handle(Load)
  async load({ query: { name, encoding }, request }: Input<typeof Load>) {
    const count = await this.reviews.load({
      name,
      encoding,
      bytes: await readBody(request, MOST_SENT_BYTES),
    });
    return audited(`Loaded the song library ${quoted(name)}, of ${counted(count, 'file')}`, await this.get());
  }

  @Handle(Get)
  get(): Promise<LibraryView> {
    return this.reviews.view();
  }

  @Handle(SetRules)
  async setRules({ body }: Input<typeof SetRules>) {
    await this.reviews.setRules(body);
    const library = await this.get();
    return audited(`Changed the rules of the song library ${quoted(library.name)}`, library);
  }

  @Handle(Download)
  async download({ params: { name }, reply }: Input<typeof Download>): Promise<string> {
    const text = await this.reviews.ask('download', name);
    reply.type(name.endsWith('.csv') ? 'text/csv; charset=utf-8' : 'application/json');
    reply.header('content-disposition', `attachment; filename="${name}"`);
    return text;
  }
}
