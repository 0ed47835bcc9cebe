import type { Copies } from '#libs/contracts';
import { useApi } from '../../api/queries';
import { Notice } from '../../kit/notice';
import { Section } from '../../kit/page';
import { Tile } from './tile';

export function useCopies(): Copies | undefined {
  return useApi<Copies>('/archive/copies', {}, { everyMs: 10_000 }).data;
}

/** What stops the archive or its mirror from being written to. */
export function CopyTroubles() {
  const copies = useCopies();
  return (
    <>
      {copies?.halted && <Notice tone="bad">{forThisSite(copies.halted)}</Notice>}
      {copies?.mirror?.problem && <Notice tone="warn">{forThisSite(copies.mirror.problem)}</Notice>}
    </>
  );
}

export function CopyCounts() {
  const copies = useCopies();
  if (!copies?.videos) return null;
  const { videos, oneCopy, mirror } = copies;
  return (
    <Section
      title="Copies"
      lead={
        mirror
          ? `The mirror is ${mirror.name}.`
          : 'No mirror is set, so damage to a file cannot be mended once its source is gone.'
      }
    >
      <div className="tiles">
        <Tile to="/admin/upkeep" tone="warn" name="Only one copy" value={oneCopy} />
        {mirror && <Tile to="/admin/upkeep" name="Two copies" value={videos - oneCopy} />}
        {mirror && (
          <Tile to="/admin/upkeep" tone="busy" name="Waiting for the mirror" value={mirror.behind} />
        )}
      </div>
    </Section>
  );
}

/** The server's advice names the command, and this site has a checkbox for it. */
function forThisSite(advice: string): string {
  return advice.replace('run `reprise verify --repair --force`', 'repair it under Upkeep');
}
