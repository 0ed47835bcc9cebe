import { dayIn } from '../clue.js';
import { identityInName, isWellFormed } from '../ids.js';
import type { Layout } from './layout.js';

/** An id may hold underscores, and the format never does. */
const NAME = /^(\d{4}[-_]\d\d[-_]\d\d)_[^_]*_(.*)_([\w-]{11})_[a-z\d-]+$/s;

/** `2024-05-17_source_the-title_id_1080p-vp9-opus`. */
export const tubeSync: Layout = {
  readPath({ stem }) {
    const [, day, slug = '', id = ''] = NAME.exec(stem) ?? [];
    const identity = identityInName(id);
    const metadata = { title: slug.replaceAll('-', ' '), uploadDate: dayIn(day) };
    return (
      identity && { from: "TubeSync's name for it", identity, isGuess: !isWellFormed(identity), metadata }
    );
  },
};
