import { createHash } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import {
  Failure,
  type InputOf,
  mediaOf,
  type Performance,
  SONG_FILES,
  SONG_RESULT_NAME,
  SongFileResult,
  StageSongSource,
  type VideoView,
} from '#libs/contracts';
import { Broker } from '#libs/messaging';
import { Staging } from '#libs/object-store';
import { backoff, pause } from '#libs/runtime';

/** Long enough to copy a long stream, and for a transcode pod to start. */
const PATIENCE_MS = 180_000;
const LOOKS = { first: 50, factor: 1.3, most: 1_000 };

/** Has storage and transcode make a song's audio file, and finds it in staging. */
@Injectable()
export class SongFiles {
  constructor(
    private readonly broker: Broker,
    private readonly staging: Staging,
  ) {}

  async open(video: VideoView, song: Performance, signal: AbortSignal) {
    const order = orderOf(video, song);
    const folder = `${SONG_FILES}${createHash('sha256').update(JSON.stringify(order)).digest('hex')}/`;
    const look = () => this.staging.findJson(folder + SONG_RESULT_NAME, SongFileResult);

    let result = await look();
    if (!result) await this.broker.publish(StageSongSource, { ...order, folder });
    for (let looks = 0, deadline = Date.now() + PATIENCE_MS; !result; result = await look()) {
      if (signal.aborted || Date.now() > deadline) {
        throw new Failure(
          'unavailable',
          'The song is still being cut from its video. Ask again in a minute.',
        );
      }
      await pause(backoff(looks++, LOOKS), signal);
    }
    if ('fault' in result) {
      // The next call tries again, as the file may have been repaired.
      await this.staging.removeFolder(folder);
      throw new Failure('bad_media', `The song cannot be cut from its video. ${result.fault}`);
    }
    return { ...result, body: await this.staging.read(folder + result.name) };
  }
}

function orderOf(video: VideoView, song: Performance): Omit<InputOf<typeof StageSongSource>, 'folder'> {
  // The smallest file is the least to copy. One of another length has its songs at other times.
  const [version] = video.versions
    .filter(({ audioCodec, duration }) => audioCodec && Math.abs(duration - video.duration) < 2)
    .sort((a, b) => mediaOf(a.files).size - mediaOf(b.files).size);
  if (!version?.audioCodec) throw new Failure('not_found', 'This video has no sound.');
  const singer = video.channel?.name;
  const tags = {
    title: song.title,
    artist: song.artist ?? singer,
    album: video.title,
    album_artist: singer,
    track: String(song.index + 1),
    date: video.uploadDate,
    comment: video.sourceUrl,
  };
  return {
    version: { site: video.site, videoId: video.id, version: version.version },
    file: mediaOf(version.files),
    audioCodec: version.audioCodec,
    start: song.start,
    end: song.end,
    tags: Object.fromEntries(
      Object.entries(tags).flatMap(([name, text]) => (text ? [[name, text.slice(0, 2_000)]] : [])),
    ),
  };
}
