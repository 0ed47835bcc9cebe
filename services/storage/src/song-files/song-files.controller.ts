import { Controller } from '@nestjs/common';
import { Ctx, EventPattern, Payload } from '@nestjs/microservices';
import {
  archiveKeys,
  CutSong,
  SONG_FILES,
  SONG_RESULT_NAME,
  type SongFileResult,
  StageSongSource,
} from '#libs/contracts';
import { Broker, Locks, type WorkContext } from '#libs/messaging';
import { Archive, DigestMismatch, isMissingObject, Staging } from '#libs/object-store';

const SOURCES = `${SONG_FILES}sources/`;
/** They stay for the next song of the same stream. This bounds the room that viewers can take up in staging. */
const MOST_SOURCES = 4;

@Controller()
export class SongFilesController {
  constructor(
    private readonly archive: Archive,
    private readonly staging: Staging,
    private readonly broker: Broker,
    private readonly locks: Locks,
  ) {}

  @EventPattern<string>(StageSongSource.subject)
  async stage(
    @Payload() { version, file, ...order }: StageSongSource,
    @Ctx() work: WorkContext,
  ): Promise<void> {
    const key = SOURCES + file.sha256;
    try {
      await this.locks.hold(key, async () => {
        if (await this.staging.stat(key)) return;
        await this.makeRoom();
        await this.staging.copyFrom(
          this.archive,
          archiveKeys.file(version, file.name),
          key,
          file,
          work.signal,
        );
      });
    } catch (error) {
      if (!isMissingObject(error) && !(error instanceof DigestMismatch)) throw error;
      const result: SongFileResult = { fault: 'Its media file is missing or damaged. Run `reprise verify`.' };
      await this.staging.putJson(order.folder + SONG_RESULT_NAME, result);
      return;
    }
    await this.broker.publish(CutSong, { ...order, source: { ...file, key } });
  }

  private async makeRoom(): Promise<void> {
    const sources = [];
    for await (const source of this.staging.list(SOURCES)) sources.push(source);
    const oldest = sources
      .sort((a, b) => Number(b.modifiedAt) - Number(a.modifiedAt))
      .slice(MOST_SOURCES - 1);
    await this.staging.remove(oldest.map(({ key }) => key));
  }
}
