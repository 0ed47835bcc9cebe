import { Controller } from '@nestjs/common';
import { z } from 'zod';
import { archiveKeys, Failure, ListVideos, Text, VideoId, type VideoView } from '#libs/contracts';
import { isKind } from '#libs/formats';
import { Broker } from '#libs/messaging';
import { Archive } from '#libs/object-store';
import { Handle, type Input, route } from '../http/index.js';
import { PatchworkCatalog } from './patchwork-catalog.service.js';
import { FileData, orMiss, READ, toFileData, toVideo, Video } from './shapes.js';

const params = z.object({ id: VideoId });
const MISS = { error: 'Video ID does not exist' };
const AnyObject = z.record(z.string(), z.unknown());

const Read = route('GET /api/video/:id', { ...READ, summary: 'One video.', params, reply: orMiss(Video) });

const Info = route('GET /api/database/video_data/:id', {
  ...READ,
  summary: "A video's info.json, with its file's size and extension.",
  params,
  reply: AnyObject,
});

const File = route('GET /api/database/file_data/:id', {
  ...READ,
  summary: "The size and type of a video's file.",
  params,
  reply: orMiss(FileData),
});

const Match = route('POST /api/exact_match', {
  ...READ,
  summary: 'The video with exactly this title, on the channel with exactly this name.',
  body: z.object({ title: Text.min(1).max(500), channel_name: Text.min(1).max(200) }),
  form: true,
  reply: Video.pick({ video_id: true }),
});

@Controller()
export class VideoRoutesController {
  constructor(
    private readonly catalog: PatchworkCatalog,
    private readonly broker: Broker,
    private readonly archive: Archive,
  ) {}

  @Handle(Read)
  async read({ params: { id } }: Input<typeof Read>) {
    const video = await this.catalog.find(id);
    return video ? toVideo(video) : MISS;
  }

  @Handle(Info)
  async info({ params: { id } }: Input<typeof Info>) {
    const video = await this.catalog.find(id);
    if (!video) return MISS;
    const { channel_name: channel, ...basics } = toVideo(video);
    const { file_size, file_size_units, file_type: file_ext } = toFileData(video);
    return {
      ...((await this.infoOf(video)) ?? { ...basics, channel }),
      file_size,
      file_size_units,
      file_ext,
    };
  }

  @Handle(File)
  async file({ params: { id } }: Input<typeof File>) {
    const video = await this.catalog.find(id);
    return video ? toFileData(video) : MISS;
  }

  @Handle(Match)
  async match({ body: { title, channel_name: channel } }: Input<typeof Match>) {
    const { items } = await this.broker.call(ListVideos, { q: title, channel, limit: 200 });
    const video = items.find((item) => item.title === title && item.channel?.name === channel);
    if (!video) throw new Failure('not_found', 'No video has that title and channel.');
    return { video_id: video.id };
  }

  private async infoOf({ site, id: videoId, versions: [{ version, files }] }: VideoView) {
    const file = files.find(isKind('info'));
    return file && this.archive.findJson(archiveKeys.file({ site, videoId, version }, file.name), AnyObject);
  }
}
