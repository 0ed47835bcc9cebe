import { X } from 'lucide-react';
import { useState } from 'react';
import type { FeedFilter, FeedKeyList, IssuedFeedKey } from '#libs/contracts';
import { path, type Query, withQuery } from '../api/address';
import { api } from '../api/client';
import { useApi, useList } from '../api/queries';
import { inFull } from '../api/root';
import { useChannelName } from '../channels/channel-name';
import { Button } from '../kit/button';
import { Copyable } from '../kit/copy';
import { FormButton } from '../kit/dialog';
import { FieldRow, Input } from '../kit/fields';
import { count, day, siteName, span } from '../kit/format';
import { changeAddressQuery, useAddressQuery } from '../kit/location';
import { Notice } from '../kit/notice';
import { Section } from '../kit/page';
import { SecretButton } from '../kit/secret-button';
import { List } from '../kit/states';
import { Table } from '../kit/table';
import { When } from '../kit/time';
import { useMay, useSession } from '../session/session';

/** The filters of the list that led here, with what is typed over them. */
function useFeedFilter() {
  const { site, from, to, gone, warning, minDuration, maxDuration, ...address } = useAddressQuery();
  const [typed, setTyped] = useState({ channel: '', tag: address.tag ?? '', q: address.q ?? '' });
  const filter: FeedFilter = {
    channel: address.channel || typed.channel.trim() || undefined,
    tag: typed.tag.trim() || undefined,
    q: typed.q.trim() || undefined,
    site,
    from,
    to,
    warning,
    gone: gone ? gone === 'true' : undefined,
    minDuration: minDuration ? Number(minDuration) : undefined,
    maxDuration: maxDuration ? Number(maxDuration) : undefined,
  };
  const bind = (name: keyof typeof typed) => ({
    value: typed[name],
    onChange: ({ target }: { target: HTMLInputElement }) => setTyped({ ...typed, [name]: target.value }),
  });
  return { filter, bind, chosenChannel: address.channel };
}

/** The words for each filter that has no field here. */
function describe({ site, from, to, gone, warning, minDuration, maxDuration }: FeedFilter, channel?: string) {
  const isDay = (text?: string): text is string => !Number.isNaN(Date.parse(text ?? ''));
  const words = {
    channel,
    site: site && siteName(site),
    from: isDay(from) && `Uploaded from ${day(from)}`,
    to: isDay(to) && `Uploaded until ${day(to)}`,
    minDuration: minDuration && `At least ${span(minDuration, 'minute')}`,
    maxDuration: maxDuration && `At most ${span(maxDuration, 'minute')}`,
    gone: gone !== undefined && (gone ? 'Gone from the source' : 'Not gone from the source'),
    warning: warning && 'Kept with a warning',
  };
  return Object.entries(words).flatMap(([name, text]) => (text ? [{ name, text }] : []));
}

export function Feeds() {
  const isPublic = useSession().data?.public;
  const { filter, bind, chosenChannel } = useFeedFilter();
  const channelName = useChannelName(chosenChannel);
  const found = useApi<{ count: number }>('/videos/count', filter, { keepPrevious: true }).data?.count;
  return (
    <>
      <div className="panel">
        <Section title="Feeds" lead="New videos as they are archived: all, or those that you narrow them to.">
          <FieldRow>
            {!chosenChannel && <Input label="Channel" {...bind('channel')} />}
            <Input label="Tag" {...bind('tag')} />
            <Input label="Words" {...bind('q')} />
          </FieldRow>
          <div className="row">
            {describe(filter, channelName ?? chosenChannel).map(({ name, text }) => (
              <Button
                key={name}
                small
                icon={X}
                text={text}
                label={`Remove the filter ${text}`}
                onClick={() => changeAddressQuery({ [name]: undefined })}
              />
            ))}
            <output className="muted">{found !== undefined && `${count(found, 'video')} so far`}</output>
          </div>
          {isPublic ? <Addresses query={filter} /> : <NewKey filter={filter} />}
        </Section>
      </div>
      {useMay('person') && !isPublic && <FeedKeys />}
    </>
  );
}

function Addresses({ query }: { query: Query }) {
  const feed = (name: string) => withQuery(inFull(`/feeds/${name}`), query);
  return (
    <>
      <h3>Atom, for a feed reader</h3>
      <Copyable label="the Atom address" text={feed('videos.atom')} />
      <h3>RSS, for a podcast app</h3>
      <Copyable label="the podcast address" text={feed('podcast.rss')} />
    </>
  );
}

function NewKey({ filter }: { filter: FeedFilter }) {
  const reveal = (issued: IssuedFeedKey) => (
    <>
      <Notice tone="warn">Copy an address now. Its key is stored hashed, and cannot be shown again.</Notice>
      <Addresses query={{ ...issued.filter, key: issued.key }} />
    </>
  );
  return (
    <div className="row spread">
      <p className="muted">
        This archive is private, so a feed’s address holds a key. It opens that feed and its media, and
        nothing else.
      </p>
      <SecretButton
        title="New feed key"
        submit="Make key"
        reveal={reveal}
        run={(entries) => api.post<IssuedFeedKey>('/feed-keys', { name: entries.text('name'), filter })}
      >
        <Input
          label="Name"
          name="name"
          required
          maxLength={100}
          hint="The reader or the app that it is for."
        />
      </SecretButton>
    </div>
  );
}

function FeedKeys() {
  const keys = useList<FeedKeyList>('/feed-keys');
  const isAdmin = useMay('admin');
  return (
    <Section title={isAdmin ? 'Everyone’s feed keys' : 'Your feed keys'}>
      <List list={keys} shape="line" empty={<p className="muted">There are none yet.</p>}>
        {(rows) => (
          <Table
            label="Feed keys"
            rows={rows}
            keyOf={({ id }) => id}
            columns={{
              Name: ({ name, title, madeBy }) => (
                <>
                  <strong>
                    <bdi>{name}</bdi>
                  </strong>
                  <div className="dotted muted small">
                    <bdi>{title}</bdi>
                    {isAdmin && <bdi>by {madeBy}</bdi>}
                  </div>
                </>
              ),
              'Last used': ({ lastUsedAt }) => (lastUsedAt ? <When at={lastUsedAt} /> : 'Never'),
            }}
            actions={({ id, name }) => (
              <FormButton
                small
                text="Revoke"
                title={`Revoke ${name}`}
                submit="Revoke"
                grave
                run={() => api.delete(path`/feed-keys/${id}`)}
                done="The feed key is revoked."
              >
                <p>The feed and its media stop working for whoever has its address.</p>
              </FormButton>
            )}
          />
        )}
      </List>
    </Section>
  );
}
