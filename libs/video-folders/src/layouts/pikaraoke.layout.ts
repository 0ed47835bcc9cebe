import { identityInName, isWellFormed } from '../ids.js';
import type { Layout } from './layout.js';

/** `Title---id`. */
export const piKaraoke: Layout = {
  readPath({ stem }) {
    const [, title, id = ''] = /^(.*)---([\w-]{11})$/s.exec(stem) ?? [];
    const identity = identityInName(id);
    return (
      identity && {
        from: "PiKaraoke's name for it",
        identity,
        isGuess: !isWellFormed(identity),
        metadata: { title },
      }
    );
  },
};
