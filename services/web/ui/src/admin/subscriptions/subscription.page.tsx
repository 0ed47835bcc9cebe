import './subscriptions.css';
import { Eye, ListVideo } from 'lucide-react';
import type { MouseEvent, ReactNode } from 'react';
import type { ListingView, ReplyOf, Subscribe, SubscriptionView } from '#libs/contracts';
import { path } from '../../api/address';
import { api } from '../../api/client';
import { useAction, useApi } from '../../api/queries';
import { Button } from '../../kit/button';
import { Fault } from '../../kit/fault';
import { Input } from '../../kit/fields';
import { Entries, Form } from '../../kit/form';
import { navigate, useAddressQuery } from '../../kit/location';
import { Notice } from '../../kit/notice';
import { OutsideLink } from '../../kit/outside-link';
import { Page, Section } from '../../kit/page';
import { Empty, Loaded } from '../../kit/states';
import { toast } from '../../kit/toasts';
import { Preview } from './preview';
import { KeepingFields, readSelection, RuleFields } from './selection';
import { SubscriptionActions } from './subscription-actions';

export function NewSubscriptionPage() {
  const { url } = useAddressQuery();
  async function subscribe(url: string, settings: object) {
    const { outcome, title } = await api.post<ReplyOf<typeof Subscribe>>('/subscriptions', {
      url,
      ...settings,
    });
    return outcome === 'subscribed'
      ? `Subscribed to ${title}.`
      : `${title} is followed already, and is left as it was.`;
  }
  return (
    <Page title="New subscription" lead="Its videos join the backlog, and new ones follow as they appear.">
      <Editor submit="Subscribe" save={subscribe}>
        <Input
          label="Channel or playlist"
          name="url"
          required
          defaultValue={url}
          placeholder="https://www.youtube.com/@…"
          hint="An address, an id or an @handle; or holodex:TOPIC."
        />
      </Editor>
    </Page>
  );
}

export function EditSubscriptionPage() {
  const address = path`/subscriptions/${useAddressQuery().id ?? ''}`;
  const save = (_url: string, settings: object) =>
    api.patch(address, settings).then(() => 'The subscription is saved.');
  return (
    <Loaded query={useApi<SubscriptionView>(address)}>
      {(subscription) => (
        <Page
          title={subscription.title}
          lead={<OutsideLink href={subscription.url} />}
          actions={<SubscriptionActions subscription={subscription} worded />}
        >
          <Editor submit="Save" save={save} subscription={subscription}>
            <Input label="Title" name="title" required defaultValue={subscription.title} />
          </Editor>
        </Page>
      )}
    </Loaded>
  );
}

interface EditorProps {
  readonly submit: string;
  /** Resolves to what to tell the admin. */
  readonly save: (url: string, settings: object) => Promise<string>;
  readonly subscription?: SubscriptionView;
  readonly children: ReactNode;
}

function Editor({ submit, save, subscription, children }: EditorProps) {
  const urlIn = (entries: Entries) => subscription?.url ?? entries.text('url');
  const selectionIn = (entries: Entries) => readSelection(entries, subscription?.options);
  const trial = useAction((entries: Entries) =>
    api.post<ListingView>('/listings', { url: urlIn(entries), ...selectionIn(entries), dryRun: true }),
  );

  const run = (entries: Entries) =>
    save(urlIn(entries), {
      ...selectionIn(entries),
      title: entries.text('title') || undefined,
      retentionDays: entries.number('retentionDays'),
    });

  function preview({ currentTarget: { form } }: MouseEvent<HTMLButtonElement>) {
    if (form?.reportValidity()) trial.mutate(new Entries(form));
  }

  function leave(news: string) {
    toast(news);
    navigate('/admin/subscriptions');
  }

  return (
    <div className="subscription-editor">
      <div className="panel">
        <Form
          submit={submit}
          run={run}
          onDone={leave}
          beside={
            <Button icon={Eye} onClick={preview}>
              Preview
            </Button>
          }
        >
          {children}
          <h2>Rules</h2>
          <RuleFields rules={subscription?.rules} />
          <details>
            <summary>How its videos are kept</summary>
            <div className="stack">
              <KeepingFields subscription={subscription} />
            </div>
          </details>
        </Form>
      </div>
      <Section title="Preview">
        {trial.error && (
          <Notice tone="bad">
            <Fault error={trial.error} labels={trial.variables.labels} />
          </Notice>
        )}
        {trial.data ? (
          <Preview key={trial.data.id} id={trial.data.id} />
        ) : (
          <Empty icon={ListVideo} title="See what the rules would take">
            Preview lists the source and gives each video a verdict. Nothing is downloaded.
          </Empty>
        )}
      </Section>
    </div>
  );
}
