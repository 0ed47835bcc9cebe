import { z } from 'zod';
import { jsonOf, linesOf, type TextFile } from '#libs/text-files';
import { bad, type ListEntry, subscriptionAt, type Wish, wishAt } from './list-entry.js';
import { videoIn } from './video-record.js';

const Fields = z.record(z.string(), z.unknown());
const NewPipeExport = z.object({ subscriptions: z.array(z.unknown()) });
const NewPipeSubscription = z.object({ url: z.string(), name: z.string().optional().catch(undefined) });

/** A record on each line, as in Ragtag's dump, or else one document, as NewPipe exports. */
export async function* readJsonList(file: TextFile): AsyncGenerator<ListEntry> {
  const lines = file.head.split('\n').filter((line) => line.trim());
  if (lines.filter((line) => line.startsWith('{')).length < 2 && !/^\s*\{.*\}\s*$/.test(lines[0] ?? '')) {
    // A document's entries have no lines of their own, so they are counted instead.
    yield* wishesIn(await jsonOf(file)).map((wish, index) => ({ ...wish, line: index + 1 }));
    return;
  }
  for await (const { line, text } of linesOf(file)) {
    if (text.trim()) yield* wishesOnLine(text).map((wish) => ({ ...wish, line }));
  }
}

function wishesOnLine(text: string): Wish[] {
  try {
    return wishesIn(JSON.parse(text));
  } catch {
    return [bad('not JSON')];
  }
}

function wishesIn(value: unknown): Wish[] {
  if (Array.isArray(value)) return value.flatMap(wishesIn);
  if (typeof value === 'string') return [wishAt(value)];
  const record = Fields.safeParse(value).data ?? {};
  if (!('subscriptions' in record)) return [videoIn(Fields.safeParse(record['_source']).data ?? record)];

  return (NewPipeExport.safeParse(record).data?.subscriptions ?? [null]).map((entry) => {
    const { url = '', name } = NewPipeSubscription.safeParse(entry).data ?? {};
    return subscriptionAt(url, name);
  });
}
