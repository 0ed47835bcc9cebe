import { Injectable } from '@nestjs/common';
import { Failure, type FailureCode, type ListedVideo, type ListSource } from '#libs/contracts';
import { identifySource } from '#libs/sites';
import { listingArguments, OWN_TITLE_ARGUMENTS } from '../ytdlp/lookup-arguments.js';
import { Listing } from './listing.js';
import { type Answer, Lookups } from './lookups.js';

/** An inner list that is refused for one of these would be again, and the rest are still worth reading. */
const DEAD_ENDS: readonly FailureCode[] = ['gone', 'needs_credentials', 'geo_blocked'];
const TITLES_PER_SIGN = 500;

export const ageGated = () =>
  new Failure(
    'needs_credentials',
    'The channel is shown only to adults who sign in. Give Reprise the cookies of one: `reprise cookies set youtube FILE`.',
  );

export interface ListingReader {
  readonly signal: AbortSignal;
  onVideo(video: ListedVideo): Promise<void> | void;
  /** The listing goes on, though it has no video to give yet. */
  onSignOfLife(): Promise<void>;
}

interface Pass extends Pick<ListingReader, 'signal' | 'onVideo'> {
  readonly listing: Listing;
  readonly args: readonly string[];
  readonly hurry: boolean;
}

/** Reads all of a channel or a playlist, or says why it could not. */
@Injectable()
export class Lister {
  constructor(private readonly lookups: Lookups) {}

  async list({ url, limit, hurry, ownTitles }: ListSource, reader: ListingReader) {
    const source = identifySource(url);
    const pass = {
      listing: new Listing(source, limit),
      args: listingArguments(limit),
      hurry,
      signal: reader.signal,
    };
    const titles = ownTitles && source.site === 'youtube' ? await this.ownTitles(pass, reader) : undefined;
    // A title that is not known breaks no rule, and is judged when the video is fetched.
    const onVideo = (video: ListedVideo) =>
      reader.onVideo(titles && video.title ? { ...video, title: titles.get(video.videoId) ?? null } : video);
    const failure = await this.readAll({ ...pass, onVideo });
    return { ...pass.listing.counts, failure: failure?.toReport() ?? null };
  }

  /** What stops this pass is left for the next to meet, which hears it in English. */
  private async ownTitles({ listing, args, ...pass }: Omit<Pass, 'onVideo'>, reader: ListingReader) {
    const titles = new Map<string, string | null>();
    await this.readAll({
      ...pass,
      listing: new Listing(listing.source, listing.limit),
      args: [...args, ...OWN_TITLE_ARGUMENTS],
      onVideo: async ({ videoId, title, position }) => {
        titles.set(videoId, title);
        if (position % TITLES_PER_SIGN === 0) await reader.onSignOfLife();
      },
    });
    return titles;
  }

  private async readAll(pass: Pass): Promise<Failure | undefined> {
    const { listing } = pass;
    const { failure, facts } = await this.read(listing.url, pass);
    if (failure) return failure;
    const isGated = facts.isAgeGated && listing.counts.total === 0;

    for (const url of isGated ? listing.mirrorUrls : listing.innerUrls) {
      if (listing.isFull) break;
      const { failure: refusal } = await this.read(url, pass);
      if (refusal && !DEAD_ENDS.includes(refusal.code)) return refusal;
      // A tab that a channel lacks has no playlist either.
      if (refusal && !(isGated && refusal.code === 'gone')) listing.counts.unreadable++;
    }
    return isGated && listing.counts.total === 0 ? ageGated() : undefined;
  }

  private async read(url: string, { listing, onVideo, ...run }: Pass): Promise<Answer> {
    const onLine = async (line: string) => {
      const video = listing.read(line);
      if (video) await onVideo(video);
    };
    listing.begin(url);
    const { failure, facts } = await this.lookups.run({ ...run, site: listing.source.site, url, onLine });
    const isCutShort = failure ? failure.code === 'incomplete' : facts.hasEmptyPage || listing.lacksPages;
    if (!isCutShort) return { failure, facts };
    // YouTube may promise another page after the last entry.
    if (listing.hasStatedLength || listing.isFull) return { facts };
    const message = `A page of the listing came back empty, after ${listing.counts.total} videos.`;
    return { failure: new Failure('incomplete', message), facts };
  }
}
