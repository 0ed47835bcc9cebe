import { Controller } from '@nestjs/common';
import { MessagePattern, Payload } from '@nestjs/microservices';
import {
  archiveKeys,
  type Finding,
  RebuildCatalog,
  type Stretch,
  VerifyArchive,
  videoOfFolder,
} from '#libs/contracts';
import { ChangeAnnouncer } from '../videos/change.announcer.js';
import { FolderReader } from '../videos/folder.reader.js';
import { StateKeeper } from '../videos/state.keeper.js';
import { surveyOf, walkStretch } from './stretch.js';
import { Verifier } from './verifier.js';

@Controller()
export class VerificationController {
  constructor(
    private readonly verifier: Verifier,
    private readonly folders: FolderReader,
    private readonly keeper: StateKeeper,
    private readonly announcer: ChangeAnnouncer,
  ) {}

  @MessagePattern(VerifyArchive.subject)
  verify(@Payload() order: VerifyArchive): Promise<Stretch> {
    return this.verifier.stretch(order);
  }

  @MessagePattern(RebuildCatalog.subject)
  rebuild(@Payload() { cursor }: RebuildCatalog): Promise<Stretch> {
    return walkStretch(this.folders.walk(cursor), async (place) => {
      const video = videoOfFolder(place);
      if (!video) return surveyOf(undefined, []);
      const folder = await this.folders.read(video);
      const findings = [...folder.unreadable].map(([key, detail]): Finding => ({
        ...video,
        problem: 'damaged',
        key,
        detail,
      }));
      // Without its state, a video that was hidden or deleted would come back into view.
      if (folder.objects.size === 0 || folder.unreadable.has(archiveKeys.state(video)))
        return surveyOf(undefined, findings);
      const announced = await this.keeper.announce(video);
      await this.announcer.untilFollowed(video);
      return surveyOf(announced, findings);
    });
  }
}
