import type { GetYtDlp, ReplyOf, UpdateYtDlp } from '#libs/contracts';
import { api } from '../../api/client';
import { useApi } from '../../api/queries';
import { Checkbox } from '../../kit/fields';
import { type Entries, Form } from '../../kit/form';
import { Page, Section } from '../../kit/page';
import { Loaded } from '../../kit/states';
import { toast } from '../../kit/toasts';
import { Backups } from './backups';
import { SourceWatch } from './source-watch';
import { Verification } from './verification';

export function UpkeepPage() {
  return (
    <Page title="Upkeep">
      <div className="panel">
        <Verification />
      </div>
      <div className="panel">
        <Backups />
      </div>
      <div className="panel">
        <SourceWatch />
      </div>
      <div className="panel">
        <YtDlp />
      </div>
    </Page>
  );
}

function YtDlp() {
  const installed = useApi<ReplyOf<typeof GetYtDlp>>('/ytdlp');
  const update = (entries: Entries) =>
    api.post<ReplyOf<typeof UpdateYtDlp>>('/ytdlp/update', { nightly: entries.flag('nightly') });
  return (
    <Section
      title="yt-dlp"
      lead="Sites change often. When downloads begin to fail, an update is the usual cure."
    >
      <Loaded query={installed} shape="line">
        {({ version }) => (
          <p>
            Version <strong>{version}</strong> is installed.
          </p>
        )}
      </Loaded>
      <Form
        submit="Update"
        look="plain"
        run={update}
        onDone={({ version, previous }) =>
          toast(version === previous ? `${version} is the newest.` : `Updated to ${version}.`)
        }
      >
        <Checkbox label="Take a nightly build if it is newer" name="nightly" />
      </Form>
    </Section>
  );
}
