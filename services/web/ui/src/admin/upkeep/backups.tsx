import type { BackupStatus } from '#libs/contracts';
import { useApi } from '../../api/queries';
import { Notice } from '../../kit/notice';
import { Section } from '../../kit/page';
import { Loaded } from '../../kit/states';
import { When } from '../../kit/time';

export function Backups() {
  const status = useApi<BackupStatus>('/backups');
  return (
    <Section
      title="Backups"
      lead="They hold what the bucket lacks: subscriptions, requests, keys and settings."
    >
      <Loaded query={status} shape="line">
        {({ state, problem, kept, latest }) => (
          <>
            {problem && <Notice tone="bad">{problem}</Notice>}
            <p>
              {state === 'off'
                ? 'Daily backups are turned off. '
                : `The last ${kept} daily backups are kept. `}
              {latest ? (
                <>
                  The newest was made <When at={latest.at} />.
                </>
              ) : (
                'None has been made yet.'
              )}
            </p>
          </>
        )}
      </Loaded>
    </Section>
  );
}
