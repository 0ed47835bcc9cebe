import { dayIn } from '../clue.js';
import type { Layout } from './layout.js';

const FROM = "Pinchflat's name for it";

/**
 * `2024-05-17 Title/Title [id]`, or for media centres `s2024e051700 - Title`.
 * The second has no id, which is in the file's tags or its NFO.
 */
export const pinchflat: Layout = {
  readPath({ folder, stem }) {
    const [, year, day, title] = /^s(\d{4})e(\d{4})\d* - (.+)$/s.exec(stem) ?? [];
    if (title)
      return {
        from: FROM,
        metadata: { title: title.replace(/ \[[\w-]{11}\]$/, ''), uploadDate: dayIn(`${year}${day}`) },
      };
    const uploadDate = dayIn(/(?:^|\/)(\d{4}-\d\d-\d\d) [^/]*\/$/.exec(folder)?.[1]);
    return uploadDate && stem.endsWith(']') ? { from: FROM, metadata: { uploadDate } } : undefined;
  },
};
