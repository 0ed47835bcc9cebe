import type { ArchiveOptions, Rules, SubscriptionView } from '#libs/contracts';
import { Checkbox, FieldRow, Input, Select, TextArea } from '../../kit/fields';
import type { Entries } from '../../kit/form';
import { count, day, span } from '../../kit/format';
import { PROFILE_CHOICES } from '../../requests/profiles';

const MINUTE = 60;

/** `kept` are the options that the subscription has, since a change replaces them whole. */
export function readSelection(entries: Entries, kept?: ArchiveOptions) {
  const languages = entries.list('subtitleLanguages');
  const rules: Rules = {
    include: entries.list('include'),
    exclude: entries.list('exclude'),
    minDuration: entries.number('minDuration', MINUTE),
    maxDuration: entries.number('maxDuration', MINUTE),
    from: entries.text('from') || null,
    to: entries.text('to') || null,
    latest: entries.number('latest'),
    shorts: entries.flag('shorts'),
    streams: entries.flag('streams'),
  };
  const options: Partial<ArchiveOptions> = {
    ...kept,
    maxHeight: entries.number('maxHeight') ?? undefined,
    // An empty list means "none", which an empty field cannot say.
    subtitleLanguages: languages.length > 0 || kept?.subtitleLanguages?.length === 0 ? languages : undefined,
    autoSubtitles: entries.flag('autoSubtitles'),
    embedSubtitles: entries.flag('embedSubtitles'),
    keepOriginal: entries.flag('keepOriginal'),
    chat: entries.flag('chat'),
    comments: entries.flag('comments'),
    live: entries.flag('live'),
  };
  return { rules, options, profile: entries.text('profile'), priority: entries.number('priority') ?? 0 };
}

export function RuleFields({ rules }: { rules?: Rules }) {
  const minutes = (seconds?: number | null) => (typeof seconds === 'number' ? seconds / MINUTE : undefined);
  return (
    <>
      <FieldRow>
        <TextArea
          label="Title has one of"
          name="include"
          rows={2}
          defaultValue={rules?.include.join('\n')}
          hint="Parted by commas or lines. Case does not matter."
        />
        <TextArea
          label="Title has none of"
          name="exclude"
          rows={2}
          defaultValue={rules?.exclude.join('\n')}
        />
      </FieldRow>
      <FieldRow>
        <Input
          label="Shortest, in minutes"
          name="minDuration"
          type="number"
          min={0}
          step="any"
          defaultValue={minutes(rules?.minDuration)}
        />
        <Input
          label="Longest, in minutes"
          name="maxDuration"
          type="number"
          min={0}
          step="any"
          defaultValue={minutes(rules?.maxDuration)}
        />
      </FieldRow>
      <FieldRow>
        <Input label="Uploaded from" name="from" type="date" defaultValue={rules?.from ?? ''} />
        <Input label="Uploaded until" name="to" type="date" defaultValue={rules?.to ?? ''} />
      </FieldRow>
      <Input
        label="Look back this many videos"
        name="latest"
        type="number"
        min={1}
        placeholder="All"
        defaultValue={rules?.latest ?? ''}
      />
      <FieldRow>
        <Checkbox label="Take Shorts" name="shorts" defaultChecked={rules?.shorts ?? true} />
        <Checkbox label="Take past streams" name="streams" defaultChecked={rules?.streams ?? true} />
      </FieldRow>
    </>
  );
}

export function KeepingFields({ subscription }: { subscription?: SubscriptionView }) {
  const { profile, options, priority = 0, retentionDays } = subscription ?? {};
  // One of a later release must not turn into the first choice.
  const choices =
    !profile || profile in PROFILE_CHOICES ? PROFILE_CHOICES : { ...PROFILE_CHOICES, [profile]: profile };
  return (
    <>
      <Select label="Profile" name="profile" choices={choices} defaultValue={profile} />
      <FieldRow>
        <Input
          label="Greatest height"
          name="maxHeight"
          type="number"
          min={16}
          max={4_320}
          defaultValue={options?.maxHeight ?? 1_080}
        />
        <Input label="Priority" name="priority" type="number" min={-100} max={100} defaultValue={priority} />
      </FieldRow>
      <FieldRow>
        <Input
          label="Subtitle languages"
          name="subtitleLanguages"
          placeholder="All"
          hint="Such as en, ja."
          defaultValue={options?.subtitleLanguages?.join(', ')}
        />
        <Input
          label="Delete after, in days"
          name="retentionDays"
          type="number"
          min={1}
          placeholder="Never"
          defaultValue={retentionDays ?? ''}
        />
      </FieldRow>
      <Checkbox
        label="Keep automatic subtitles too"
        name="autoSubtitles"
        defaultChecked={options?.autoSubtitles}
      />
      <Checkbox
        label="Embed subtitles in the file"
        name="embedSubtitles"
        defaultChecked={options?.embedSubtitles}
      />
      <Checkbox
        label="Keep the original file too"
        name="keepOriginal"
        defaultChecked={options?.keepOriginal}
      />
      <Checkbox label="Keep live chat and danmaku" name="chat" defaultChecked={options?.chat} />
      <Checkbox label="Keep the top comments" name="comments" defaultChecked={options?.comments} />
      <Checkbox label="Record live streams as they air" name="live" defaultChecked={options?.live} />
    </>
  );
}

export function describeRules({
  include,
  exclude,
  minDuration,
  maxDuration,
  from,
  to,
  latest,
  shorts,
  streams,
}: Rules): string {
  const quoted = (words: string[]) => words.map((word) => `“${word}”`).join(' or ');
  const parts = [
    include.length > 0 && `with ${quoted(include)}`,
    exclude.length > 0 && `without ${quoted(exclude)}`,
    minDuration && `at least ${span(minDuration, 'minute')}`,
    maxDuration !== null && `at most ${span(maxDuration, 'minute')}`,
    from && `from ${day(from)}`,
    to && `until ${day(to)}`,
    latest && `the latest ${count(latest, 'video')}`,
    !shorts && 'no Shorts',
    !streams && 'no streams',
  ];
  return parts.filter(Boolean).join(', ') || 'everything';
}
