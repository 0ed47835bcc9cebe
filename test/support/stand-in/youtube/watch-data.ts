import type { StandInVideo } from '../video.js';
import { commentSection, conversationBar } from './chat.js';
import { text } from './page.js';

/** The watch page's `ytInitialData`: what lies around the player. */
export function watchData(video: StandInVideo) {
  const { spec } = video;
  const owner = { videoOwnerRenderer: { title: text(spec.channel?.title) } };
  const contents = [{ videoSecondaryInfoRenderer: { owner } }, commentSection(video)];
  const chapters = spec.info?.chapters?.map(({ start_time, title }) => ({
    chapterRenderer: { timeRangeStartMillis: start_time * 1000, title: text(title) },
  }));
  const bar = { decoratedPlayerBarRenderer: { playerBar: { chapteredPlayerBarRenderer: { chapters } } } };
  return {
    contents: {
      twoColumnWatchNextResults: {
        results: { results: { contents } },
        conversationBar: conversationBar(video),
      },
    },
    playerOverlays: { playerOverlayRenderer: { decoratedPlayerBarRenderer: bar } },
  };
}
