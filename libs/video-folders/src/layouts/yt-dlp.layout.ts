import { type Clue, identifyingClue } from '../clue.js';
import { identityInName, isWellFormed } from '../ids.js';
import type { Layout } from './layout.js';

const FROM = 'its name';

/** `Title [id]`, as yt-dlp names a file. youtube-dl wrote `Title-id`. */
export const ytDlp: Layout = {
  readPath: ({ stem }) => bracketed(stem) ?? trailing(stem) ?? { from: FROM, metadata: { title: stem } },
};

function bracketed(stem: string): Clue | undefined {
  const candidates = [...stem.matchAll(/\[([\w-]+)\]/g)].flatMap(({ 0: whole, 1: id = '', index }) => {
    const identity = identityInName(id);
    const title = stem.slice(0, index).trim() || stem.slice(index + whole.length).replace(/^[\s-]+/, '');
    return identity ? { from: FROM, identity, isGuess: !isWellFormed(identity), metadata: { title } } : [];
  });
  return identifyingClue(candidates.toReversed());
}

/** Nothing sets such an id apart from the title, so it must look as random as a real one. */
function trailing(stem: string): Clue | undefined {
  const [, title, id = ''] = /^(?:(.+)-)?([\w-]{11})$/s.exec(stem) ?? [];
  const identity = /[a-z].*[A-Z]/.test(id) ? identityInName(id) : undefined;
  return identity && isWellFormed(identity)
    ? { from: FROM, identity, isGuess: true, metadata: { title } }
    : undefined;
}
