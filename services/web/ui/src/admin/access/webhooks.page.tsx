import { History, Pencil, Send, Trash2, Webhook } from 'lucide-react';
import type { CreatedWebhook, WebhookEvent, WebhookList, WebhookTrial, WebhookView } from '#libs/contracts';
import { path } from '../../api/address';
import { api } from '../../api/client';
import { useList } from '../../api/queries';
import { ActionButton } from '../../kit/button';
import { Copyable } from '../../kit/copy';
import { DialogButton, FormButton } from '../../kit/dialog';
import { Checkbox, FieldRow, Input, Select } from '../../kit/fields';
import type { Entries } from '../../kit/form';
import { Badge, Notice } from '../../kit/notice';
import { Page } from '../../kit/page';
import { SecretButton } from '../../kit/secret-button';
import { Empty, List } from '../../kit/states';
import { Table } from '../../kit/table';
import { Deliveries } from './webhook-deliveries';

const EVENTS: Record<WebhookEvent, string> = {
  'video.archived': 'Video archived',
  'request.failed': 'Request failed',
  'video.source-gone': 'Source gone',
};

const FORMATS = { '': 'Choose by the address', signed: 'Signed JSON', discord: 'Discord message' };

const read = (entries: Entries) => ({
  name: entries.text('name') || undefined,
  events: entries.all('events'),
});
const create = (entries: Entries) =>
  api.post<CreatedWebhook>('/webhooks', {
    ...read(entries),
    url: entries.text('url'),
    format: entries.text('format') || undefined,
  });

function reveal({ format, secret }: CreatedWebhook) {
  if (format !== 'signed') return <Notice tone="good">The webhook is added.</Notice>;
  return (
    <>
      <Notice tone="warn">Copy the secret now. It signs each delivery, and cannot be shown again.</Notice>
      <Copyable text={secret} label="the secret" />
    </>
  );
}

export function WebhooksPage() {
  const webhooks = useList<WebhookList>('/webhooks');
  const add = (
    <SecretButton title="New webhook" submit="Add webhook" run={create} reveal={reveal}>
      <Input label="Address" name="url" type="url" required placeholder="https://" />
      <Select label="Format" name="format" choices={FORMATS} />
      <Fields />
    </SecretButton>
  );
  return (
    <Page
      title="Webhooks"
      lead="Tell Discord, or a program of your own, what happens in the archive."
      actions={add}
    >
      <List
        list={webhooks}
        empty={
          <Empty icon={Webhook} title="No webhooks yet">
            Add one to hear of archived videos, failures and sources that have gone.
          </Empty>
        }
      >
        {(rows) => (
          <Table
            label="Webhooks"
            rows={rows}
            keyOf={({ id }) => id}
            columns={{
              Webhook: ({ name, host, format }) => (
                <>
                  <strong>
                    <bdi>{name}</bdi>
                  </strong>
                  <div className="muted small">
                    {FORMATS[format]} to {host}
                  </div>
                </>
              ),
              Events: ({ events }) => events.map((event) => EVENTS[event]).join(', '),
              Status: ({ enabled, lastError }) => {
                if (!enabled) return <Badge>Off</Badge>;
                return lastError ? (
                  <>
                    <Badge tone="bad">Failing</Badge>
                    <div className="muted small">{lastError}</div>
                  </>
                ) : (
                  <Badge tone="good">On</Badge>
                );
              },
            }}
            actions={(webhook) => <Actions webhook={webhook} />}
          />
        )}
      </List>
    </Page>
  );
}

function Fields({ webhook }: { webhook?: WebhookView }) {
  return (
    <>
      <Input
        label="Name"
        name="name"
        maxLength={100}
        defaultValue={webhook?.name}
        placeholder="The address’s host"
      />
      <FieldRow legend="Events">
        {Object.entries(EVENTS).map(([event, words]) => (
          <Checkbox
            key={event}
            label={words}
            name="events"
            value={event}
            defaultChecked={webhook?.events.some((each) => each === event) ?? true}
          />
        ))}
      </FieldRow>
    </>
  );
}

function Actions({ webhook }: { webhook: WebhookView }) {
  const address = path`/webhooks/${webhook.id}`;
  const look = { small: true, about: webhook.name };
  return (
    <>
      <ActionButton
        {...look}
        text="Test"
        icon={Send}
        run={() => api.post<WebhookTrial>(`${address}/test`)}
        done={({ delivered, error }) =>
          delivered ? 'The test was delivered.' : new Error(`The test was not delivered. ${error ?? ''}`)
        }
      />
      <DialogButton {...look} text="Deliveries" icon={History} title={`Deliveries to ${webhook.name}`} wide>
        {() => <Deliveries id={webhook.id} />}
      </DialogButton>
      <FormButton
        {...look}
        text="Edit"
        icon={Pencil}
        title="Edit this webhook"
        submit="Save"
        run={(entries) => api.patch(address, { ...read(entries), enabled: entries.flag('enabled') })}
        done="The webhook is saved."
      >
        <Fields webhook={webhook} />
        <Checkbox label="Send its events" name="enabled" defaultChecked={webhook.enabled} />
      </FormButton>
      <FormButton
        {...look}
        text="Remove"
        icon={Trash2}
        title={`Remove ${webhook.name}`}
        submit="Remove"
        grave
        run={() => api.delete(address)}
        done="The webhook is removed."
      >
        <p>Nothing more is sent to {webhook.host}.</p>
      </FormButton>
    </>
  );
}
