import { z } from 'zod';
import { bad, type Wish, wishAt } from './list-entry.js';

/** The names that Ragtag, Takeout and yt-dlp give each field, without case, spaces or underscores. */
const NAMES = {
  address: ['webpageurl', 'videourl', 'url', 'videoid', 'id'],
  title: ['title', 'videotitle'],
  uploader: ['channelname', 'uploader', 'channel', 'channelid'],
  duration: ['duration'],
  date: ['uploaddate', 'publishedat'],
};

export type Field = keyof typeof NAMES;

const plain = (name: string) => name.toLowerCase().replace(/[^a-z]/g, '');

export function isNameOf(field: Field, name: string): boolean {
  return NAMES[field].includes(plain(name));
}

/** Reads a row of a table or a line of JSON. A figure that could be read two ways is left for download to tell. */
export function videoIn(record: Readonly<Record<string, unknown>>): Wish {
  const fields = new Map(Object.entries(record).map(([name, value]) => [plain(name), value]));
  const texts = (field: Field) =>
    NAMES[field].flatMap((name) => {
      const value = fields.get(name);
      return (typeof value === 'string' && value.trim()) || typeof value === 'number'
        ? [String(value).trim()]
        : [];
    });

  const [address] = texts('address');
  if (!address) return bad('names no video');
  const wish = wishAt(unguarded(address));
  if (wish.kind !== 'video') return wish;
  const [[title], [duration = ''], [date = '']] = [texts('title'), texts('duration'), texts('date')];
  const day = /^(\d{4})[-/.]?(\d\d)[-/.]?(\d\d)(?!\d)/.exec(date)?.slice(1).join('-');
  const facts = {
    title: title?.slice(0, 1_000),
    duration: /^\d+([.,]\d\d?)?$/.test(duration) ? Number(duration.replace(',', '.')) : undefined,
    uploadDate: z.iso.date().safeParse(day).data,
  };
  return { kind: 'video', video: { ...wish.video, ...facts }, uploader: texts('uploader') };
}

/** A spreadsheet puts a mark before an id that begins with a dash. */
export function unguarded(cell: string): string {
  return cell.replace(/^['=]"?|"$/g, '');
}
