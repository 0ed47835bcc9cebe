import type { NewSongPlan, SongFileContent, SongFileKind, SongPlanView } from '#libs/contracts';
import { api } from '../api/client';
import type { Entries } from '../kit/form';
import { sendFile } from './files';

export const PLANS = '/songs/plans';

/** What the form asks for, with its files read. The server checks it. */
export type Order = Omit<SongFileContent, 'remarks' | 'remarkCount'> &
  Pick<NewSongPlan, 'refresh' | 'reset'> & { options: object };

export interface Preview {
  readonly order: Order;
  readonly plan: SongPlanView;
  /** What there was to say of the files. */
  readonly remarks: readonly string[];
}

export function readFile(kind: SongFileKind, file: File, encoding?: string): Promise<SongFileContent> {
  return sendFile<SongFileContent>('POST', `/songs/files/${kind}`, file, { encoding }).catch(
    (cause: unknown) =>
      Promise.reject(
        new Error(
          `The file ${file.name} cannot be read. ${cause instanceof Error ? cause.message : String(cause)}`,
          { cause },
        ),
      ),
  );
}

/** Reads the form's files and typed lines, and makes a dry run of them. */
export async function preview(entries: Entries): Promise<Preview> {
  const remarks: string[] = [];
  async function read(kind: SongFileKind, file: File | undefined, encoding?: string) {
    if (!file) return undefined;
    const content = await readFile(kind, file, encoding);
    const unshown = content.remarkCount - content.remarks.length;
    const all = [...content.remarks, ...(unshown > 0 ? [`And ${unshown} more`] : [])];
    if (all.length > 0) remarks.push(`${file.name}: ${all.join('. ')}.`);
    return content;
  }
  const chosen = (kind: SongFileKind) => read(kind, entries.file(kind), entries.text('encoding'));
  const typed = (kind: SongFileKind, name: string) => {
    const text = entries.text(`typed-${kind}`);
    return read(kind, text ? new File([text], `${name}.txt`) : undefined);
  };

  const titles = entries.all('list');
  const lists = [
    ...((await chosen('lists'))?.lists ?? []).filter(
      ({ title }) => titles.length === 0 || titles.includes(title),
    ),
    ...((await typed('lists', entries.text('title') || 'Requests'))?.lists ?? []),
  ];
  const channels = [await typed('channels', 'Channels'), await chosen('channels')].flatMap(
    (part) => part?.channels ?? [],
  );
  const order = {
    lists,
    channels,
    videos: (await chosen('videos'))?.videos,
    owned: (await chosen('owned'))?.owned,
    options: {
      scope: entries.text('scope'),
      limit: entries.number('limit'),
      latest: entries.number('latest'),
      maxHeight: entries.number('height') ?? undefined,
      threshold: entries.number('threshold') ?? undefined,
      force: entries.flag('force'),
    },
    refresh: entries.flag('refresh'),
    reset: entries.flag('reset') ? channels.map(({ url }) => url) : [],
  };
  const plan = await api.post<SongPlanView>(PLANS, { ...order, options: { ...order.options, dryRun: true } });
  return { order, plan, remarks };
}

/** The preview has just listed the channels. */
export const start = ({ order }: Preview) => api.post<SongPlanView>(PLANS, { ...order, refresh: false });
