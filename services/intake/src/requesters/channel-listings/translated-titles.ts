import type { ListedVideo, Rules } from '#libs/contracts';
import { reasonToSkip } from '#libs/sites';

const OTHER_SCRIPT = /[^\P{L}\p{Script=Latin}]/u;

/**
 * A listed title, or null to leave the judging to the download, which sees the video's own. Listings ask YouTube
 * not to translate, but if it does, its English can never hold a wanted word of another script.
 */
export function titleToJudge(
  { site, title }: Pick<ListedVideo, 'site' | 'title'>,
  rules: Rules,
): string | null {
  const mayBeEnglish = site === 'youtube' && title !== null && !OTHER_SCRIPT.test(title);
  if (!mayBeEnglish || !rules.include.some((word) => OTHER_SCRIPT.test(word))) return title;
  return reasonToSkip({ ...rules, exclude: [] }, { title }) ? null : title;
}
