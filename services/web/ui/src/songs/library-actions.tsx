import { Download, SlidersHorizontal, Upload } from 'lucide-react';
import type { LibraryRules, LibraryView, ReviewDownload } from '#libs/contracts';
import { API, api } from '../api/client';
import { type ButtonLook, LinkButton } from '../kit/button';
import { DialogButton, FormButton } from '../kit/dialog';
import { FieldRow, Input, TextArea } from '../kit/fields';
import type { Entries } from '../kit/form';
import { count } from '../kit/format';
import { sendFile } from './files';

export const LIBRARY = '/songs/library';

const load = (entries: Entries) =>
  sendFile<LibraryView>('PUT', LIBRARY, entries.file('file'), { encoding: entries.text('encoding') });

export function LoadButton(button: Pick<ButtonLook, 'look'> & { text: string }) {
  return (
    <FormButton
      {...button}
      icon={Upload}
      title="Load a library"
      submit="Load"
      run={load}
      done={({ counts }) => `Loaded ${count(counts.files, 'file')}.`}
    >
      <Input
        label="List of files"
        name="file"
        type="file"
        required
        hint="JSON or CSV with an artist, a title and a path, or just paths. Your decisions so far stay."
      />
      <Input
        label="Encoding"
        name="encoding"
        placeholder="Detected"
        hint="Only for a file that is not Unicode, such as shift_jis."
      />
    </FormButton>
  );
}

export function RulesButton({ rules, suggested }: { rules: LibraryRules; suggested: string[] }) {
  const save = (entries: Entries) =>
    api.put(`${LIBRARY}/rules`, {
      threshold: entries.number('threshold'),
      keep: entries.number('keep'),
      channels: entries
        .text('channels')
        .split('\n')
        .filter((name) => name.trim()),
    });
  const hint = `One folder a line, the best first. By the songs that only they have: ${suggested.slice(0, 8).join(', ')}.`;
  return (
    <FormButton
      text="Rules"
      icon={SlidersHorizontal}
      title="Rules"
      submit="Apply"
      run={save}
      done="The rules are applied."
    >
      <TextArea
        label="Channel folders"
        name="channels"
        rows={6}
        defaultValue={rules.channels.join('\n')}
        hint={hint}
      />
      <FieldRow>
        <Input
          label="Threshold"
          name="threshold"
          type="number"
          min={0}
          max={100}
          required
          defaultValue={rules.threshold}
          hint="100 forgives no misspelling."
        />
        <Input
          label="Copies to keep"
          name="keep"
          type="number"
          min={1}
          max={100}
          required
          defaultValue={rules.keep}
        />
      </FieldRow>
    </FormButton>
  );
}

const DOWNLOADS: Record<ReviewDownload, string> = {
  'skipSongs.json': 'The skip list. It leaves out what is still to review.',
  'decisions.json': 'Your decisions, for reprise songs dedupe --decisions.',
  'remaining.csv': 'Every file that is not skipped.',
  'mp3-only.csv': 'The songs that you have as sound alone.',
};

export function Downloads() {
  return (
    <DialogButton text="Download" icon={Download} look="primary" title="Download">
      {() =>
        Object.entries(DOWNLOADS).map(([name, about]) => (
          <div key={name} className="song-download">
            <LinkButton href={`${API}${LIBRARY}/downloads/${name}`} icon={Download}>
              {name}
            </LinkButton>
            <span className="muted small">{about}</span>
          </div>
        ))
      }
    </DialogButton>
  );
}
