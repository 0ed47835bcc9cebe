import { useState } from 'react';
import type { Receipt } from '#libs/contracts';
import { api } from '../api/client';
import { Checkbox, Input, Select } from '../kit/fields';
import { type Entries, Form } from '../kit/form';
import { changeAddressQuery, currentPath, useAddressQuery } from '../kit/location';
import { ProgressBar } from '../kit/notice';
import { Tabs } from '../kit/page';
import { toast } from '../kit/toasts';
import { PROFILE_CHOICES } from './profiles';
import { upload } from './upload';

const WAYS = [
  { value: 'address', text: 'From an address' },
  { value: 'file', text: 'Upload a file' },
];

const OUTCOMES: Record<Receipt['outcome'], string> = {
  queued: 'The video is queued.',
  already_queued: 'That video is on its way already.',
  already_archived: 'That video is in the archive already.',
};

export function RequestForm() {
  const { url } = useAddressQuery();
  const [way, setWay] = useState('address');
  const [uploaded, setUploaded] = useState<number>();

  function send(entries: Entries): Promise<Receipt> {
    const wishes = { profile: entries.text('profile'), force: entries.flag('force') };
    const file = entries.file('file');
    const options = {
      chat: entries.flag('chat'),
      comments: entries.flag('comments'),
      live: entries.flag('live'),
    };
    if (!file) return api.post('/requests', { url: entries.text('url'), ...wishes, options });
    return upload(file, wishes, setUploaded).finally(() => setUploaded(undefined));
  }

  function follow({ id, outcome }: Receipt) {
    toast(OUTCOMES[outcome]);
    if (currentPath() === '/request') changeAddressQuery({ id, url: undefined });
  }

  return (
    <div className="panel stack">
      <Tabs label="Source" tabs={WAYS} current={way} onChoose={setWay} />
      <Form submit="Archive" run={send} onDone={follow} resets>
        {way === 'address' ? (
          <Input
            key="url"
            label="Video address"
            name="url"
            inputMode="url"
            required
            defaultValue={url}
            placeholder="https://www.youtube.com/watch?v=…"
          />
        ) : (
          <Input
            key="file"
            label="Video or audio file"
            name="file"
            type="file"
            required
            hint="Its name becomes the title."
          />
        )}
        <details>
          <summary className="muted">Options</summary>
          <div className="stack request-options">
            <Select label="Profile" name="profile" choices={PROFILE_CHOICES} />
            {way === 'address' && <Checkbox label="Record a live stream as it airs" name="live" />}
            {way === 'address' && <Checkbox label="Keep live chat and danmaku" name="chat" />}
            {way === 'address' && <Checkbox label="Keep the top comments" name="comments" />}
            <Checkbox label="Archive a new version even if one is held" name="force" />
          </div>
        </details>
        {uploaded !== undefined && <ProgressBar label="Uploading" percent={uploaded} />}
      </Form>
    </div>
  );
}
