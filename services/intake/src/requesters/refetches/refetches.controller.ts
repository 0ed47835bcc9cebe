import { Controller } from '@nestjs/common';
import { MessagePattern, Payload } from '@nestjs/microservices';
import { DataSource } from 'typeorm';
import { Failure, RefetchVideo, type ReplyOf } from '#libs/contracts';
import { videoUrl } from '#libs/sites';
import { RequestRow } from '../../requests/request.entity.js';
import { Submissions } from '../../requests/submissions.js';

/** Asks for a new version of what is archived already. */
@Controller()
export class RefetchesController {
  constructor(
    private readonly database: DataSource,
    private readonly submissions: Submissions,
  ) {}

  /** Goes by way of a submission, so that the address must still be one that Reprise may fetch. */
  @MessagePattern(RefetchVideo.subject)
  async refetch(
    @Payload() { site, videoId, profile, lane }: RefetchVideo,
  ): Promise<ReplyOf<typeof RefetchVideo>> {
    const requests = await this.database.manager.findBy(RequestRow, {
      site,
      videoId,
      ...(profile && { profile }),
    });
    const requestIds: string[] = [];
    for (const request of requests.filter(({ archivedAt }) => profile ?? archivedAt)) {
      const url = videoUrl({ site, videoId }) ?? request.url;
      if (!URL.canParse(url)) {
        throw new Failure(
          'conflict',
          `It came from the file ${url}. Add that again with \`reprise add --force\`.`,
        );
      }
      const { options, requestedBy } = request;
      const wishes = {
        profile: request.profile,
        options,
        force: true,
        requestedBy: requestedBy ?? undefined,
      };
      requestIds.push((await this.submissions.submit({ url, ...wishes }, lane)).id);
    }
    if (requestIds.length > 0) return { requestIds };
    throw new Failure(
      'not_found',
      `No request for ${videoId} is on record. Ask with \`reprise add --force\`.`,
    );
  }
}
