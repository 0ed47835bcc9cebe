import { useMemo, useState } from 'react';
import { Link } from 'wouter';
import type { VideoDetail } from '#libs/contracts';
import { withQuery } from '../api/address';
import { Button } from '../kit/button';
import { OutsideLink } from '../kit/outside-link';
import { type Part, partsOf } from './description-parts';

const FOLDS_AFTER = { lines: 8, characters: 700 };

interface DescriptionProps {
  readonly video: VideoDetail;
  readonly onSeek: (seconds: number) => void;
}

export function Description({
  video: { description, duration, language, tags, sourceTags },
  onSeek,
}: DescriptionProps) {
  const parts = useMemo(() => partsOf(description, duration), [description, duration]);
  const isLong =
    description.length > FOLDS_AFTER.characters || description.split('\n').length > FOLDS_AFTER.lines;
  const [isUnfolded, setUnfolded] = useState(false);
  if (!description && tags.length + sourceTags.length === 0) return null;

  function show(part: Part, index: number) {
    if (part.kind === 'address') return <OutsideLink key={index} href={part.text} />;
    if (part.kind === 'hashtag')
      return (
        <Link key={index} href={withQuery('/search', { q: part.text.slice(1) })}>
          {part.text}
        </Link>
      );
    if (part.kind !== 'time') return part.text;
    return (
      <button key={index} className="link" onClick={() => onSeek(part.seconds)}>
        {part.text}
      </button>
    );
  }

  return (
    <section className="panel stack" aria-label="Description">
      {description && (
        <p
          className="description"
          lang={language ?? undefined}
          data-folded={isLong && !isUnfolded}
          onFocus={({ target }) => target.matches(':focus-visible') && setUnfolded(true)}
        >
          {parts.map(show)}
        </p>
      )}
      <div className="row chips">
        {isLong && (
          <Button small aria-expanded={isUnfolded} onClick={() => setUnfolded(!isUnfolded)}>
            {isUnfolded ? 'Show less' : 'Show all'}
          </Button>
        )}
        {tags.map((tag) => (
          <Link key={tag} className="chip is-own" href={withQuery('/search', { tag })}>
            {tag}
          </Link>
        ))}
        {(!isLong || isUnfolded) &&
          [...new Set(sourceTags)].map((q) => (
            <Link key={q} className="chip" href={withQuery('/search', { q })}>
              {q}
            </Link>
          ))}
      </div>
    </section>
  );
}
