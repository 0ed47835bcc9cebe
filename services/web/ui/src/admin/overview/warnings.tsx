import type { ListWarnings, ReplyOf } from '#libs/contracts';
import { warningNamed } from '#libs/formats';
import { useApi } from '../../api/queries';
import { Section } from '../../kit/page';
import { Tile } from './tile';

/** The videos that were kept with less than their source had. */
export function Warnings() {
  const { data } = useApi<ReplyOf<typeof ListWarnings>>('/warnings', {}, { everyMs: 30_000 });
  if (!data?.items.length) return null;
  return (
    <Section title="Kept with a warning">
      <div className="tiles">
        {data.items.map(({ code, videos }) => (
          <Tile
            key={code}
            to={`/search?${new URLSearchParams({ warning: code })}`}
            tone="warn"
            name={warningNamed(code).label}
            value={videos}
          />
        ))}
      </div>
    </Section>
  );
}
