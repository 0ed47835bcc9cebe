import { Failure, type StagedFile, type StagedVideo, type Ticket, type Warning } from '#libs/contracts';
import { convertSubtitle, type Pieces } from '#libs/media';
import type { JobWorkshop } from '../workshop/job-workshop.js';

/** A subtitle that cannot be read stays beside the video, and earns a warning. */
export async function readableSubtitles(
  workshop: JobWorkshop,
  files: readonly StagedFile[],
  warnings: Warning[],
): Promise<Pieces['subtitles']> {
  const subtitles = [];
  for (const file of files.filter(({ kind }) => kind === 'subtitle')) {
    const { language } = file;
    const fetched = await workshop.fetch(file);
    try {
      subtitles.push({ path: await convertSubtitle(workshop.shop, fetched), language });
    } catch (error) {
      if (!(error instanceof Failure)) throw error;
      warnings.push({ code: 'subtitle_not_embedded', message: `Subtitle ${language}: ${error.message}` });
    }
  }
  return subtitles;
}

/** For a profile whose file takes no subtitles. Whoever asked for them inside it is told. */
export function unembedded({ profile, options }: Ticket, { files }: StagedVideo): Warning[] {
  if (!options.embedSubtitles || !files.some(({ kind }) => kind === 'subtitle')) return [];
  const message = `The ${profile} profile cannot embed subtitles, so they lie beside the file.`;
  return [{ code: 'subtitle_not_embedded', message }];
}
