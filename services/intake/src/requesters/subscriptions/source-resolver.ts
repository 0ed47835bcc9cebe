import { Injectable } from '@nestjs/common';
import { Failure, LOOKUP_TIMEOUT_MS, ResolveSource } from '#libs/contracts';
import { Broker } from '#libs/messaging';
import { HOLODEX, readSource, type Source } from '../channel-listings/source.js';
import { Holodex } from '../site-apis/holodex.js';

export type NamedSource = Source & { readonly sourceId: string; readonly title: string };

/** Finds a source's id and title, asking the site only for what the address and the caller do not tell. */
@Injectable()
export class SourceResolver {
  constructor(
    private readonly broker: Broker,
    private readonly holodex: Holodex,
  ) {}

  async resolve(typed: string, givenTitle?: string): Promise<NamedSource> {
    const source = readSource(typed);
    const { sourceId, url } = source;
    if (source.site === HOLODEX) this.holodex.requireKey();
    const title = givenTitle ?? (source.site === HOLODEX ? `Holodex: ${sourceId}` : undefined);
    if (sourceId && title) return { ...source, sourceId, title };

    try {
      const { channel: _owner, ...found } = await this.broker.call(
        ResolveSource,
        { url },
        { timeoutMs: LOOKUP_TIMEOUT_MS },
      );
      return { ...found, title: title ?? found.title };
    } catch (error) {
      // The id is all that a subscription needs, so a busy site is no reason to refuse one.
      const isBusy = error instanceof Failure && ['rate_limited', 'unavailable'].includes(error.code);
      if (sourceId && isBusy) return { ...source, sourceId, title: sourceId };
      throw error;
    }
  }
}
