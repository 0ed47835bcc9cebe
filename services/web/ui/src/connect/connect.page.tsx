import { BookOpen, Puzzle } from 'lucide-react';
import { inFull, ROOT } from '../api/root';
import { LinkButton } from '../kit/button';
import { Copyable } from '../kit/copy';
import { Page, Section } from '../kit/page';
import { Feeds } from './feeds';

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
      <Feeds />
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
