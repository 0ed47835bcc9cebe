import { z } from 'zod';
import { identityOfInfo, InfoJson } from '#libs/sites';
import { readJson } from '#libs/text-files';
import { type Clue, dayIn } from '../clue.js';
import type { Layout } from './layout.js';

const DownloadArchive = z.record(z.string(), z.unknown());
const Entry = z.object({
  extractor: z.string().default('youtube'),
  upload_date: z.string().optional().catch(undefined),
  file_names: z.array(z.string()),
});

/** `s2024.e051701 - Title`, with no id. A download archive in each show's folder has it. */
export const ytdlSub: Layout = {
  readPath({ stem }) {
    const [, year, day, title] = /^s(\d{4})\.e(\d{4})\d* - (.+)$/s.exec(stem) ?? [];
    return title
      ? { from: "ytdl-sub's name for it", metadata: { title, uploadDate: dayIn(`${year}${day}`) } }
      : undefined;
  },

  ledger: {
    path: /^\.ytdl-sub-[^/]*download-archive\.json$/,
    read: (text) =>
      Object.entries(DownloadArchive.parse(readJson(text))).flatMap(([id, value]) => {
        const { extractor, upload_date, file_names = [] } = Entry.safeParse(value).data ?? {};
        const identity = identityOfInfo(InfoJson.parse({ id, extractor }));
        const clue = {
          from: "ytdl-sub's download archive",
          identity,
          metadata: { uploadDate: dayIn(upload_date) },
        };
        return file_names.map((path): [string, Clue] => [path, clue]);
      }),
  },
};
