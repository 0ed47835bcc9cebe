import { KeyRound } from 'lucide-react';
import type { IssuedKey, KeyList, Role } from '#libs/contracts';
import { path } from '../../api/address';
import { api } from '../../api/client';
import { useList } from '../../api/queries';
import { inFull } from '../../api/root';
import { Copyable } from '../../kit/copy';
import { FormButton } from '../../kit/dialog';
import { Input, Select } from '../../kit/fields';
import { Badge, Notice } from '../../kit/notice';
import { Page } from '../../kit/page';
import { SecretButton } from '../../kit/secret-button';
import { Empty, List } from '../../kit/states';
import { Table } from '../../kit/table';
import { When } from '../../kit/time';

const ROLES: Record<Role, string> = {
  viewer: 'Viewer: searches and watches',
  queuer: 'Queuer: also asks for videos',
  worker: 'Worker: also takes jobs from the queue',
  admin: 'Admin: does everything',
};

function reveal({ key }: IssuedKey) {
  return (
    <>
      <Notice tone="warn">Copy the key now. It is stored hashed, and cannot be shown again.</Notice>
      <Copyable text={key} label="the key" />
      <h3>A link that signs a browser in</h3>
      <Copyable text={inFull(`/sign-in#key=${key}`)} label="the link" />
    </>
  );
}

export function KeysPage() {
  const keys = useList<KeyList>('/keys');
  const add = (
    <SecretButton
      title="New key"
      submit="Make key"
      reveal={reveal}
      run={(entries) =>
        api.post<IssuedKey>('/keys', { name: entries.text('name'), role: entries.text('role') })
      }
    >
      <Input
        label="Name"
        name="name"
        required
        maxLength={100}
        hint="Who or what it is for. Requests and the audit log show it."
      />
      <Select label="Role" name="role" choices={ROLES} />
    </SecretButton>
  );
  return (
    <Page
      title="Keys"
      lead="One for each person, bot and worker, so that each can be revoked alone."
      actions={add}
    >
      <List
        list={keys}
        empty={
          <Empty icon={KeyRound} title="No keys yet">
            Only the admin key in the server’s settings can sign in.
          </Empty>
        }
      >
        {(rows) => (
          <Table
            label="Keys"
            rows={rows}
            keyOf={({ id }) => id}
            columns={{
              Name: ({ name }) => (
                <strong>
                  <bdi>{name}</bdi>
                </strong>
              ),
              Role: ({ role }) => <Badge tone={role === 'admin' ? 'warn' : 'plain'}>{role}</Badge>,
              Made: ({ createdAt }) => <When at={createdAt} />,
              'Last used': ({ lastUsedAt }) => (lastUsedAt ? <When at={lastUsedAt} /> : 'Never'),
            }}
            actions={({ id, name, revokedAt }) =>
              revokedAt ? (
                <Badge tone="bad">Revoked</Badge>
              ) : (
                <FormButton
                  small
                  text="Revoke"
                  title={`Revoke ${name}`}
                  submit="Revoke"
                  grave
                  run={() => api.delete(path`/keys/${id}`)}
                  done="The key is revoked."
                >
                  <p>
                    It stops working at once, and browsers that signed in with it are signed out. Its holder’s
                    places, favourites and feed keys are removed.
                  </p>
                </FormButton>
              )
            }
          />
        )}
      </List>
    </Page>
  );
}
