import { extname } from 'node:path';
import { Readable } from 'node:stream';
import { Controller } from '@nestjs/common';
import { makeZip } from 'client-zip';
import { z } from 'zod';
import {
  archiveKeys,
  Failure,
  GetVideo,
  ListSongPlanEntries,
  SongFileContent,
  SongFileKind,
  type SongPlanEntry,
  SongPlanRef,
  type SongState,
  Text,
} from '#libs/contracts';
import { isKind } from '#libs/formats';
import { Broker } from '#libs/messaging';
import { Archive, isMissingObject } from '#libs/object-store';
import { csvOf, fileStemOf, nameOf } from '#libs/songs';
import { foldPath, safeName } from '#libs/text';
import { unaudited } from '../audit/audited.js';
import { Handle, type Input, readBody, route } from '../http/index.js';
import { MOST_SENT_BYTES } from './song-files.js';
import { SongThread } from './song-thread.js';

const Read = route('POST /api/v1/songs/files/:kind', {
  role: 'admin',
  summary:
    'Read a file of wanted lists, channels, videos or owned songs, sent as the body, into its part of a plan. Nothing is kept.',
  params: z.object({ kind: SongFileKind }),
  query: z.object({
    name: Text.min(1).max(200).default('Wanted songs').describe('Names a list that has no title.'),
    encoding: z.string().max(40).optional(),
  }),
  consumes: 'application/octet-stream',
  reply: SongFileContent,
});

const OfOneList = z.object({
  list: Text.max(500).optional().describe('Only the songs of the list with this title.'),
});

const Songs = route('GET /api/v1/songs/plans/:id/songs.zip', {
  role: 'admin',
  summary: "A plan's fetched songs, as `Channel/Artist - Title.mp4`.",
  params: SongPlanRef,
  query: OfOneList,
  produces: 'application/zip',
});

const NotFound = route('GET /api/v1/songs/plans/:id/not-found.csv', {
  role: 'admin',
  summary: 'The wanted songs that no channel has, as a list that another plan can take.',
  params: SongPlanRef,
  query: OfOneList,
  produces: 'text/csv',
});

const CHANNEL_BYTES = 60;

/** The files that go into a plan, and those that come out of it. */
@Controller()
export class PlanFilesController {
  constructor(
    private readonly broker: Broker,
    private readonly archive: Archive,
    private readonly thread: SongThread,
  ) {}

  @Handle(Read)
  async read({ params: { kind }, query, request }: Input<typeof Read>) {
    const bytes = await readBody(request, MOST_SENT_BYTES);
    return unaudited(await this.thread.ask('partOfPlanIn', kind, { ...query, bytes }));
  }

  @Handle(NotFound)
  async notFound({ params: { id }, query: { list }, reply }: Input<typeof NotFound>): Promise<string> {
    const songs = await this.songsIn('missing', id, list);
    reply
      .type('text/csv; charset=utf-8')
      .header('content-disposition', 'attachment; filename="not-found.csv"');
    return csvOf(songs.map(({ artist, title }) => ({ artist, title })));
  }

  /** Streamed as it is read from the archive, so its size costs no memory. */
  @Handle(Songs)
  async songs({ params: { id }, query: { list }, request, reply }: Input<typeof Songs>): Promise<Readable> {
    const songs = await this.songsIn('fetched', id, list);
    if (songs.length === 0) throw new Failure('not_found', 'None of these songs is fetched yet.');
    reply.type('application/zip').header('content-disposition', 'attachment; filename="songs.zip"');
    return Readable.from(request.method === 'HEAD' ? [] : makeZip(this.filesOf(songs)), {
      objectMode: false,
    });
  }

  private async songsIn(state: SongState, id: string, list: string | undefined): Promise<SongPlanEntry[]> {
    const songs: SongPlanEntry[] = [];
    for (let cursor: string | null | undefined; cursor !== null;) {
      const page: { items: SongPlanEntry[]; next: string | null } = await this.broker.call(
        ListSongPlanEntries,
        { id, list, state, cursor, limit: 200 },
      );
      songs.push(...page.items);
      cursor = page.next;
    }
    return songs;
  }

  /** A song whose file cannot be read is named in a last file, and does not cost the others. */
  private async *filesOf(songs: readonly SongPlanEntry[]) {
    const taken = new Set<string>();
    const leftOut: string[] = [];
    for (const song of songs) {
      const file = await this.open(song);
      if (!file) {
        leftOut.push(`${nameOf(song)}: its file is not in the archive.\r\n`);
        continue;
      }
      const { stem, extension, input, lastModified } = file;
      let name = stem + extension;
      for (let turn = 2; taken.has(foldPath(name)); turn++) name = `${stem} (${turn})${extension}`;
      taken.add(foldPath(name));
      try {
        yield { name, input, lastModified };
      } finally {
        input.destroy();
      }
    }
    if (leftOut.length > 0) yield { name: 'Left out.txt', input: leftOut.join('') };
  }

  private async open(song: SongPlanEntry) {
    try {
      const video = song.video && (await this.broker.call(GetVideo, { ...song.video, visibility: 'any' }));
      const version = video?.versions.find(({ profile }) => profile === 'mp4') ?? video?.versions[0];
      const media = version?.files.find(isKind('media'));
      if (!video || !version || !media) return undefined;
      const folder = safeName(video.channel?.name ?? '', CHANNEL_BYTES) || 'Channel';
      const stem = song.artist ? fileStemOf(song) : safeName(song.title, 2 * CHANNEL_BYTES) || 'Untitled';
      const ref = { site: video.site, videoId: video.id, version: version.version };
      return {
        stem: `${folder}/${stem}`,
        extension: extname(media.name),
        input: await this.archive.read(archiveKeys.file(ref, media.name)),
        lastModified: new Date(version.archivedAt),
      };
    } catch (error) {
      if (
        isMissingObject(error) ||
        (error instanceof Failure && ['not_found', 'deleted'].includes(error.code))
      )
        return undefined;
      throw error;
    }
  }
}
