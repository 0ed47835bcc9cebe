import type { BackupStatus, GetSourceWatch, ReplyOf } from '#libs/contracts';
import { useApi } from '../../api/queries';
import { Notice } from '../../kit/notice';

const SLOWLY = { everyMs: 60_000 };

/** What should happen by itself, and does not. */
export function Lapses() {
  const backups = useApi<BackupStatus>('/backups', {}, SLOWLY).data;
  const watch = useApi<ReplyOf<typeof GetSourceWatch>>('/source-watch', {}, SLOWLY).data;
  return (
    <>
      {backups?.problem && <Notice tone="bad">{backups.problem}</Notice>}
      {watch?.sites.map(
        ({ site, problem }) =>
          problem && (
            <Notice key={site} tone="warn">
              {problem}
            </Notice>
          ),
      )}
    </>
  );
}
