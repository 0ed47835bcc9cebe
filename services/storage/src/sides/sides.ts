import { Injectable } from '@nestjs/common';
import pMap from 'p-map';
import { archiveKeys, Failure, type Identity, type ReplyOf, SampleMedia, type Side } from '#libs/contracts';
import { Broker } from '#libs/messaging';
import { Archive, Bucket, MirrorSettings } from '#libs/object-store';
import { describeError, errorCode, log, withDeadline } from '#libs/runtime';
import { bars, type Mandate, type Trouble, troubleIn } from './trouble.js';

/** A glance looks for this many files, and for the rest of the sample only if one is missing. */
const GLANCE = 2;
const PROBES_AT_ONCE = 8;
/** Less than a caller is made to wait for any server. */
const MIRROR_PATIENCE_MS = 5_000;

type Sample = ReplyOf<typeof SampleMedia>;

export interface Mirror {
  readonly name: string;
  readonly bucket: Bucket;
}

/**
 * The archive and its mirror, and whether each is there. A disk that is not mounted looks just like an empty
 * bucket, so a side is asked for files that the catalog knows it to have.
 */
@Injectable()
export class Sides {
  /** No readiness check depends on it, and start-up does not wait for it. */
  readonly mirror?: Mirror;
  private readonly troubles = new Map<Side, Trouble>();

  constructor(
    readonly archive: Archive,
    private readonly broker: Broker,
    { address }: MirrorSettings,
  ) {
    this.mirror = address && { name: address.name, bucket: new Bucket(address) };
  }

  /** As of the last look. */
  troubleWith(side: Side, mandate: Mandate = 'routine'): Trouble | undefined {
    const trouble = this.troubles.get(side);
    return trouble && bars(trouble, mandate) ? trouble : undefined;
  }

  usableMirror(mandate: Mandate = 'routine'): Bucket | undefined {
    return this.troubleWith('mirror', mandate) ? undefined : this.mirror?.bucket;
  }

  /** Throws if, at the last look, much of the archive had vanished. */
  stopIfVanished(mandate: Mandate): void {
    const trouble = this.troubleWith('archive', mandate);
    if (trouble) throw new Failure('conflict', trouble.detail);
  }

  /** Whoever has just missed a file asks for a `thorough` look. */
  async look(side: Side, { thorough = false } = {}): Promise<void> {
    const bucket = side === 'archive' ? this.archive : this.mirror?.bucket;
    if (!bucket) return;
    const sample = await this.broker.call(SampleMedia, {
      mirror: side === 'mirror' ? this.mirror?.name : undefined,
    });
    const probing = this.probe(side, bucket, sample, thorough || this.troubles.has(side));
    this.note(
      side,
      side === 'archive'
        ? await probing
        : await probing.catch((error: unknown) => ({
            kind: 'down' as const,
            detail: `The mirror cannot be used: ${describeError(error)}`,
          })),
    );
  }

  private async probe(
    side: Side,
    bucket: Bucket,
    sample: Sample,
    thorough: boolean,
  ): Promise<Trouble | undefined> {
    const promptly = <T>(work: Promise<T>) =>
      side === 'mirror' ? withDeadline(work, MIRROR_PATIENCE_MS, 'It') : work;
    const lacking = async (files: Sample, has: (file: Sample[number]) => Promise<unknown>) => {
      const found = await pMap(files, (file) => promptly(has(file).catch(unlessNoBucket)), {
        concurrency: PROBES_AT_ONCE,
      });
      return found.filter((each) => !each).length;
    };
    const hasMedia = ({ key }: Sample[number]) => bucket.stat(key);
    const hasAnything = async (video: Identity) => !(await bucket.list(archiveKeys.video(video)).next()).done;

    // A mirror's bucket is made only while the mirror is not known to have held anything.
    if (sample.length === 0 && side === 'mirror') await promptly(bucket.make());
    if (sample.length === 0) return undefined;
    if (!thorough && (await lacking(sample.slice(0, GLANCE), hasMedia)) === 0) return undefined;
    const vanished = await lacking(sample, hasMedia);
    const isBare = vanished === sample.length && (await lacking(sample, hasAnything)) === sample.length;
    return troubleIn(side, { sampled: sample.length, vanished, isBare });
  }

  private note(side: Side, trouble: Trouble | undefined): void {
    const earlier = this.troubles.get(side);
    if (trouble) this.troubles.set(side, trouble);
    else this.troubles.delete(side);

    if (trouble && trouble.kind !== earlier?.kind) log.error({ side }, trouble.detail);
    if (earlier && !trouble) log.info({ side }, 'the bucket is back');
  }
}

function unlessNoBucket(error: unknown): undefined {
  if (errorCode(error) !== 'NoSuchBucket') throw error;
}
