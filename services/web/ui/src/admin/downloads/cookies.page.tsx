import { Cookie, Plus, Trash2 } from 'lucide-react';
import type { CookiesView, ListCookies, ReplyOf, SetCookies } from '#libs/contracts';
import { path } from '../../api/address';
import { api } from '../../api/client';
import { useList } from '../../api/queries';
import { FormButton } from '../../kit/dialog';
import { Input, TextArea } from '../../kit/fields';
import type { Entries } from '../../kit/form';
import { count, siteName } from '../../kit/format';
import { Badge } from '../../kit/notice';
import { Page } from '../../kit/page';
import { Empty, List } from '../../kit/states';
import { Table } from '../../kit/table';
import { When } from '../../kit/time';

async function save(entries: Entries) {
  // Untrimmed, as the last field of a line may be empty.
  const cookies = (await entries.file('file')?.text()) ?? entries.all('cookies').join('');
  return api.put<ReplyOf<typeof SetCookies>>(path`/cookies/${entries.text('site').toLowerCase()}`, {
    cookies,
  });
}

export function CookiesPage() {
  const cookies = useList<ReplyOf<typeof ListCookies>>('/cookies');
  const add = (
    <FormButton
      look="primary"
      icon={Plus}
      text="Add cookies"
      title="Add or replace cookies"
      submit="Save cookies"
      run={save}
      done={(saved) =>
        `${count(saved.count, 'cookie')} saved, and ${count(saved.requeued, 'parked request')} queued again.`
      }
    >
      <Input label="Site" name="site" required defaultValue="youtube" hint="Such as youtube or bilibili." />
      <Input
        label="A cookies.txt file"
        name="file"
        type="file"
        hint="Export it from a private window, then close that window, so that the browser does not replace them."
      />
      <TextArea
        label="Or its text"
        name="cookies"
        spellCheck={false}
        placeholder="# Netscape HTTP Cookie File"
      />
    </FormButton>
  );
  return (
    <Page
      title="Cookies"
      lead="They let downloads reach what needs an account. Once saved, they are never shown again."
      actions={add}
    >
      <List
        list={cookies}
        empty={
          <Empty icon={Cookie} title="No cookies are held">
            Add some when a request is parked for want of them.
          </Empty>
        }
      >
        {(rows) => (
          <Table
            label="Cookies"
            rows={rows}
            keyOf={({ site }) => site}
            columns={{
              Site: ({ site }) => <strong>{siteName(site)}</strong>,
              Status: (held) => <Status cookies={held} now={cookies.pages.dataUpdatedAt} />,
              Cookies: (held) => held.count,
              Saved: ({ updatedAt }) => <When at={updatedAt} />,
              Expiry: ({ expiresAt }) => (expiresAt ? <When at={expiresAt} /> : 'None given'),
            }}
            actions={({ site }) => (
              <FormButton
                small
                icon={Trash2}
                text="Remove"
                about={site}
                title="Remove these cookies"
                submit="Remove"
                grave
                run={() => api.delete(path`/cookies/${site}`)}
                done="The cookies are removed."
              >
                <p>Videos on {siteName(site)} that need an account will be parked.</p>
              </FormButton>
            )}
          />
        )}
      </List>
    </Page>
  );
}

function Status({
  cookies: { refusedAt, expiresAt, unreadable },
  now,
}: {
  cookies: CookiesView;
  now: number;
}) {
  if (unreadable) return <Badge tone="bad">Encrypted with another key: add new ones</Badge>;
  if (refusedAt) return <Badge tone="bad">Refused: add new ones</Badge>;
  if (expiresAt && Date.parse(expiresAt) < now) return <Badge tone="bad">Expired: add new ones</Badge>;
  return <Badge tone="good">In use</Badge>;
}
