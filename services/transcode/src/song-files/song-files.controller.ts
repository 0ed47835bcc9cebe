import { basename } from 'node:path';
import { Controller } from '@nestjs/common';
import { Ctx, EventPattern, Payload } from '@nestjs/microservices';
import { CutSong, Failure, SONG_RESULT_NAME, type SongFileResult } from '#libs/contracts';
import { extractSong } from '#libs/media';
import type { WorkContext } from '#libs/messaging';
import { Staging } from '#libs/object-store';
import { WorkspaceFactory } from '../workspace/workspace.js';

@Controller()
export class SongFilesController {
  constructor(
    private readonly workspaces: WorkspaceFactory,
    private readonly staging: Staging,
  ) {}

  @EventPattern<string>(CutSong.subject)
  async cut(@Payload() job: CutSong, @Ctx() work: WorkContext): Promise<void> {
    const resultKey = job.folder + SONG_RESULT_NAME;
    if (await this.staging.stat(resultKey)) return;
    const result = await this.make(job, work).catch((error: unknown) => {
      if (error instanceof Failure) return { fault: error.message };
      throw error;
    });
    await this.staging.putJson(resultKey, result);
  }

  private async make({ source, folder, ...song }: CutSong, work: WorkContext): Promise<SongFileResult> {
    const workspace = await this.workspaces.open(work);
    const { path, contentType } = await workspace.reach(source, (address) =>
      extractSong(workspace.context, address, song),
    );
    const name = basename(path);
    const { size } = await this.staging.putFile(folder + name, path, { contentType, signal: work.signal });
    return { name, size, contentType };
  }
}
