import { Controller } from '@nestjs/common';
import { Ctx, MessagePattern, Payload } from '@nestjs/microservices';
import { type Availability, CheckAvailability, Failure } from '#libs/contracts';
import type { CallContext } from '#libs/messaging';
import { channelOfInfo, identityOfInfo, InfoJson, uploadDateOfInfo } from '#libs/sites';
import { isUnexplained, isWithheld, saidBySite } from '../ytdlp/causes.js';
import { AVAILABILITY_ARGUMENTS } from '../ytdlp/lookup-arguments.js';
import { jsonIn } from '../ytdlp/reports.js';
import { YtDlpSettings } from '../ytdlp/ytdlp.settings.js';
import { Lookups } from './lookups.js';

@Controller()
export class AvailabilityController {
  constructor(
    private readonly lookups: Lookups,
    private readonly settings: YtDlpSettings,
  ) {}

  @MessagePattern(CheckAvailability.subject)
  check(@Payload() video: CheckAvailability, @Ctx() call: CallContext): Promise<Availability> {
    return this.lookups.answer(call, async (signal) => {
      const first = await this.ask(video, signal);
      const answer =
        first instanceof Failure && isUnexplained(first) ? await this.ask(video, signal, true) : first;
      if (answer instanceof Failure) return meaningOf(answer);
      // Beside a copy that was cut on purpose, the whole length would pass for a video that was replaced.
      return describe(video, this.settings.cutsVideos ? { ...answer, duration: undefined } : answer);
    });
  }

  private async ask(
    { site, url }: CheckAvailability,
    signal: AbortSignal,
    triesHarder = false,
  ): Promise<InfoJson | Failure> {
    let info: InfoJson | undefined;
    const onLine = (line: string) => void (info ??= InfoJson.safeParse(jsonIn(line)).data);
    const args = AVAILABILITY_ARGUMENTS;
    const failure = await this.lookups
      .run({ site, url, args, signal, onLine, triesHarder, hurry: false })
      .then((answer) => answer.failure)
      .catch((error: unknown) => {
        // Silence is an answer too, or a few silent videos would be asked about for ever, and no others.
        if (!(signal.reason instanceof Error) || signal.reason.name !== 'TimeoutError') throw error;
        return new Failure('download_failed', 'The site gave no answer in time.');
      });
    return failure ?? info ?? new Failure('download_failed', 'yt-dlp found no video at this address.');
  }
}

function describe({ site, videoId }: CheckAvailability, info: InfoJson): Availability {
  if (site !== 'web' && identityOfInfo(info)?.videoId !== videoId) {
    return { status: 'unknown', reason: `The site answered with video ${info.id}, not ${videoId}.` };
  }
  const { title = videoId, description = '', duration } = info;
  return {
    status: 'available',
    title,
    description,
    duration: duration || null,
    channel: channelOfInfo(info),
    uploadDate: uploadDateOfInfo(info),
  };
}

/** An age gate or a block by country hides a video from this visitor only, and so proves nothing. */
function meaningOf(failure: Failure): Availability {
  const reason = saidBySite(failure);
  if (failure.code === 'gone' || isUnexplained(failure)) return { status: 'gone', reason };
  if (isWithheld(failure)) return { status: 'private', reason };
  const status = failure.code === 'rate_limited' ? 'rate_limited' : 'unknown';
  return { status, reason, retryAt: failure.retryAt?.toISOString() };
}
