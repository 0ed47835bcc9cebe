import type { StandInVideo } from '../video.js';
import { text } from './page.js';

/** The watch page's `ytInitialData`: what lies around the player. */
export function watchData({ spec }: StandInVideo) {
  const owner = { videoOwnerRenderer: { title: text(spec.channel?.title) } };
  const contents = [{ videoSecondaryInfoRenderer: { owner } }];
  const chapters = spec.info?.chapters?.map(({ start_time, title }) => ({
    chapterRenderer: { timeRangeStartMillis: start_time * 1000, title: text(title) },
  }));
  const bar = { decoratedPlayerBarRenderer: { playerBar: { chapteredPlayerBarRenderer: { chapters } } } };
  return {
    contents: { twoColumnWatchNextResults: { results: { results: { contents } } } },
    playerOverlays: { playerOverlayRenderer: { decoratedPlayerBarRenderer: bar } },
  };
}
