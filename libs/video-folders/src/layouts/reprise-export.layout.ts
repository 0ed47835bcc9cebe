import { z } from 'zod';
import { Identity } from '#libs/contracts';
import { valueOfJson } from '#libs/text-files';
import { channelNamed, type Clue, dayIn } from '../clue.js';
import { identityAt } from '../ids.js';
import type { Layout } from './layout.js';

const IndexLine = z.object({ path: z.string(), video: z.string() });
const words = z.string().optional().catch(undefined);
const FrontMatter = z.object({
  title: z.string(),
  description: words,
  channel: words,
  upload_date: words,
  canonical_url: words,
  lang: words,
});

/** Each kind of export has an index of what it wrote, with a line for each file. */
export const repriseExport: Layout = {
  ledger: {
    path: /^\.reprise-export\/[^/]+\.ndjson$/,
    read: (text) =>
      text.split('\n').flatMap((line): [string, Clue][] => {
        const { path = '', video = '' } = IndexLine.safeParse(valueOfJson(line)).data ?? {};
        const [, site, videoId] = /^([^/]+)\/(.+)$/s.exec(video) ?? [];
        const identity = Identity.safeParse({ site, videoId }).data;
        return identity ? [[path, { from: "the export's index", identity }]] : [];
      }),
  },
};

/** A page of a Jekyll export, whose front matter has one JSON value on each line. */
export function readJekyllPage(text: string): Clue {
  const fields = [...text.matchAll(/^(\w+): (.*)$/gm)].map(
    ([, name = '', value = '']) => [name, valueOfJson(value)] as const,
  );
  const page = FrontMatter.safeParse(Object.fromEntries(fields)).data;
  if (!page) throw new Error('It is not a page that Reprise exported.');
  const { title, description, canonical_url: sourceUrl, lang } = page;
  return {
    from: 'its page',
    identity: identityAt(sourceUrl ?? ''),
    metadata: {
      title,
      description,
      sourceUrl,
      channel: channelNamed(page.channel),
      uploadDate: dayIn(page.upload_date),
      language: lang === 'und' ? undefined : lang,
    },
  };
}
