import { Controller } from '@nestjs/common';
import { MessagePattern } from '@nestjs/microservices';
import { type Copies, CountCopies, GetCopies, Side } from '#libs/contracts';
import { Broker } from '#libs/messaging';
import { gauge } from '#libs/runtime/service';
import { Sides } from '../sides/sides.js';

@Controller()
export class MirrorController {
  constructor(
    private readonly sides: Sides,
    private readonly broker: Broker,
  ) {
    const isSet = Boolean(sides.mirror);
    const counted = async (read: (copies: Copies) => number | undefined) => {
      const value = read(await this.copies());
      return value === undefined ? [] : [{ value }];
    };
    gauge(
      'reprise_videos_with_one_copy',
      'Videos that do not lie whole in both the archive and the mirror.',
      [],
      () => counted(({ oneCopy }) => oneCopy),
    );
    gauge(
      'reprise_mirror_behind_videos',
      'Videos with a version, a change or a purge still to be copied.',
      [],
      async () => (isSet ? counted(({ mirror }) => mirror?.behind) : []),
    );
    gauge(
      'reprise_bucket_usable',
      'Whether a side is there. 0 if it is down, or much of it has vanished.',
      ['side'],
      async () =>
        Side.options
          .filter((side) => side === 'archive' || isSet)
          .map((side) => ({ side, value: sides.troubleWith(side) ? 0 : 1 })),
    );
  }

  /** It asks neither bucket, so it answers at once whatever state they are in. */
  @MessagePattern(GetCopies.subject)
  async copies(): Promise<Copies> {
    const name = this.sides.mirror?.name ?? null;
    const { videos, oneCopy, behind, failure } = await this.broker.call(CountCopies, { mirror: name });
    const [inArchive, inMirror] = Side.options.map((side) => this.sides.troubleWith(side));
    const hasVanished = Boolean(inArchive) || inMirror?.kind === 'vanished';
    return {
      videos,
      oneCopy: hasVanished ? videos : oneCopy,
      halted: inArchive?.detail ?? null,
      mirror: name === null ? null : { name, behind, problem: inMirror?.detail ?? failure },
    };
  }
}
