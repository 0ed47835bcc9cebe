import { BookOpen, Puzzle } from 'lucide-react';
import { useState } from 'react';
import { withQuery } from '../api/address';
import { inFull, ROOT } from '../api/root';
import { LinkButton } from '../kit/button';
import { Copyable } from '../kit/copy';
import { FieldRow, Input } from '../kit/fields';
import { useAddressQuery } from '../kit/location';
import { Page, Section } from '../kit/page';
import { useSession } from '../session/session';

export default function ConnectPage() {
  const install = (
    <LinkButton look="primary" icon={Puzzle} href={`${ROOT}/reprise.user.js`}>
      Install
    </LinkButton>
  );
  const reference = (
    <LinkButton icon={BookOpen} href={`${ROOT}/api/docs`}>
      API reference
    </LinkButton>
  );
  return (
    <Page
      title="Feeds and userscript"
      lead="Reach the archive from a feed reader, a podcast app, YouTube or a program of your own."
      narrow
    >
      <div className="panel">
        <Feeds />
      </div>
      <div className="panel">
        <Section title="Userscript" actions={install}>
          <p className="muted">
            Shows on YouTube whether a video is archived here, and asks for it with one click. It needs a
            manager such as Violentmonkey or Tampermonkey, and a queuer key.
          </p>
        </Section>
      </div>
      <div className="panel">
        <Section title="API" actions={reference}>
          <p className="muted">All that this site does, a program can do with a key.</p>
          <Copyable
            label="the command"
            text={`curl -H "Authorization: Bearer KEY" ${inFull('/api/v1/videos')}`}
          />
        </Section>
      </div>
    </Page>
  );
}

function Feeds() {
  const isPublic = useSession().data?.public;
  const { channel = '', tag = '', q = '' } = useAddressQuery();
  const [query, setQuery] = useState({ channel, tag, q, key: '' });
  const bind = (name: keyof typeof query) => ({
    value: query[name],
    onChange: ({ target }: { target: HTMLInputElement }) => setQuery({ ...query, [name]: target.value }),
  });
  const feed = (name: string) => withQuery(inFull(`/feeds/${name}`), query);
  return (
    <Section title="Feeds" lead="New videos as they are archived: all, or those that you narrow them to.">
      <FieldRow>
        <Input label="Channel" {...bind('channel')} />
        <Input label="Tag" {...bind('tag')} />
        <Input label="Words" {...bind('q')} />
      </FieldRow>
      {!isPublic && (
        <Input
          label="Viewer key"
          hint="This archive is private, so the address must hold a key. Only a viewer key is accepted there."
          {...bind('key')}
        />
      )}
      <h3>Atom, for a feed reader</h3>
      <Copyable label="the Atom address" text={feed('videos.atom')} />
      <h3>RSS, for a podcast app</h3>
      <Copyable label="the podcast address" text={feed('podcast.rss')} />
    </Section>
  );
}
