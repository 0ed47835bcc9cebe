import { useState } from 'react';
import type { SongFileContent } from '#libs/contracts';
import { Button } from '../kit/button';
import { Checkbox, FieldRow, Input, Select, TextArea } from '../kit/fields';
import { Form } from '../kit/form';
import { count } from '../kit/format';
import { Section } from '../kit/page';
import { preview, type Preview, readFile } from './order';

const SCOPES = {
  wanted: 'Only the wanted songs',
  wanted_first: 'The wanted songs, then the rest',
  all: 'Every video, as it is listed',
};
const HEIGHTS = new Map([
  ['', 'Any'],
  ...['1080', '720', '480'].map((height) => [height, `${height}p`] as const),
]);

export function OrderForm({
  onPreview,
  onCancel,
}: {
  onPreview: (preview: Preview) => void;
  onCancel: () => void;
}) {
  const cancel = (
    <Button look="quiet" onClick={onCancel}>
      Cancel
    </Button>
  );
  return (
    <Form submit="Preview the plan" run={preview} onDone={onPreview} beside={cancel}>
      <Section title="Songs">
        <WantedFile />
        <TextArea
          label="Or type them"
          name="typed-lists"
          placeholder="Artist - Title"
          hint="One song a line."
        />
        <Input
          label="Title of the typed list"
          name="title"
          defaultValue="Requests"
          maxLength={150}
          hint="A list takes the place of an active one with the same title."
        />
      </Section>
      <Section title="Channels">
        <TextArea
          label="Channels"
          name="typed-channels"
          placeholder="@SingKingKaraoke"
          hint="One address or handle a line, the best first."
        />
        <Input
          label="Or a file of channels"
          name="channels"
          type="file"
          hint="A channels.txt, or a channels.json with templates."
        />
        <Input
          label="Single videos"
          name="videos"
          type="file"
          hint="A list of addresses. They rank after the channels."
        />
      </Section>
      <Section title="Options">
        <Input
          label="Songs you own"
          name="owned"
          type="file"
          hint="JSON, CSV or paths. These are skipped, unless you have only an MP3."
        />
        <Select label="Fetch" name="scope" choices={SCOPES} />
        <FieldRow>
          <Input label="Stop after" name="limit" type="number" min={1} placeholder="No limit" hint="Songs." />
          <Input
            label="Look at the latest"
            name="latest"
            type="number"
            min={1}
            placeholder="All"
            hint="Videos of each channel."
          />
          <Select label="Tallest picture" name="height" choices={HEIGHTS} />
        </FieldRow>
        <FieldRow>
          <Input
            label="Threshold"
            name="threshold"
            type="number"
            min={0}
            max={100}
            defaultValue={85}
            hint="100 forgives no misspelling."
          />
          <Input
            label="Encoding"
            name="encoding"
            placeholder="Detected"
            hint="Only for files that are not Unicode."
          />
        </FieldRow>
        <Checkbox label="List the channels again now" name="refresh" />
        <Checkbox label="Try again what has failed" name="reset" />
        <Checkbox label="Fetch also what is owned or was fetched" name="force" />
      </Section>
    </Form>
  );
}

/** A file may hold many charts, so it is read at once, for some of them to be chosen. */
function WantedFile() {
  const [lists, setLists] = useState<NonNullable<SongFileContent['lists']>>([]);
  async function look(input: HTMLInputElement) {
    const file = input.files?.[0];
    setLists([]);
    // A fault of the file is shown when the form is sent, which reads it again.
    const content = file && (await readFile('lists', file).catch(() => undefined));
    if (input.files?.[0] === file) setLists(content?.lists ?? []);
  }
  return (
    <>
      <Input
        label="Wanted list"
        name="lists"
        type="file"
        hint="A songList.json, a CSV with an artist and a title, or a song on each line."
        onChange={({ target }) => void look(target)}
      />
      {lists.length > 1 && (
        <fieldset className="song-lists">
          <legend>Tick some of its {count(lists.length, 'list')}, or none for all</legend>
          {lists.map(({ title, songs }) => (
            <Checkbox
              key={title}
              label={title}
              hint={count(songs.length, 'song')}
              name="list"
              value={title}
            />
          ))}
        </fieldset>
      )}
    </>
  );
}
