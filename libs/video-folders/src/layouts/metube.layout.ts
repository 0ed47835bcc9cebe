import { posix } from 'node:path';
import { z } from 'zod';
import { videoUrl } from '#libs/sites';
import { readJson } from '#libs/text-files';
import type { Clue } from '../clue.js';
import { identityAt } from '../ids.js';
import type { Layout } from './layout.js';

const Completed = z.object({ items: z.array(z.unknown()) });
const Download = z.object({
  id: z.string().optional().catch(undefined),
  title: z.string().optional().catch(undefined),
  url: z.string(),
  folder: z.string().catch(''),
  filename: z.string(),
});
const Item = z.union([z.object({ info: Download }).transform(({ info }) => info), Download]);

/** A file has only its title. The list of completed downloads has the rest, until someone clears it. */
export const meTube: Layout = {
  ledger: {
    path: /^\.metube\/completed\.json$/,
    read: (text) =>
      Completed.parse(readJson(text)).items.flatMap((item): [string, Clue][] => {
        const download = Item.safeParse(item).data;
        if (!download) return [];
        const { id, title, url, folder, filename } = download;
        const clue = { from: "MeTube's list of downloads", identity: identityAt(url, id) };
        const sourceUrl = clue.identity && (videoUrl(clue.identity) ?? url);
        return [[posix.join(folder, filename), { ...clue, metadata: { title, sourceUrl } }]];
      }),
  },
};
