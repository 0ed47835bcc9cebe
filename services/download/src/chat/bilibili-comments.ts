import { readdir, readFile, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { z } from 'zod';
import { valueOfJson } from '#libs/text-files';

/** How `--write-pages` names a reply of `api.bilibili.com/x/v2/reply?pn=…`. */
const PAGE_NAME = /x_v2_reply\D*pn\D*(\d+).*\.dump$/;

const Reply = z.object({
  rpid: z.number(),
  parent: z.number().catch(0),
  ctime: z.number().optional(),
  like: z.number().optional(),
  member: z.object({ uname: z.string(), mid: z.unknown() }).optional(),
  content: z.object({ message: z.string() }),
});
const Thread = Reply.extend({ replies: z.array(Reply).catch([]) });
const Page = z.object({ data: z.object({ replies: z.array(z.unknown()).catch([]) }) });

/** The comments in the pages that yt-dlp has left so far, in yt-dlp's form. A page that has been read is removed. */
export async function takeBilibiliPages(folder: string): Promise<object[]> {
  const numberOf = (name: string) => Number(PAGE_NAME.exec(name)?.[1]);
  const names = (await readdir(folder)).filter(numberOf).sort((a, b) => numberOf(a) - numberOf(b));
  const comments = [];
  for (const name of names) {
    const page = Page.safeParse(valueOfJson(await readFile(join(folder, name), 'utf8'))).data;
    // It may still be being written.
    if (!page) break;
    await rm(join(folder, name));
    const threads = page.data.replies.flatMap((thread) => Thread.safeParse(thread).data ?? []);
    comments.push(...threads.flatMap((thread) => [thread, ...thread.replies]).map(asYtDlpComment));
  }
  return comments;
}

function asYtDlpComment({ rpid, parent, ctime, like, member, content }: z.infer<typeof Reply>) {
  return {
    id: rpid,
    parent: parent || 'root',
    text: content.message,
    author: member?.uname,
    author_id: member?.mid,
    like_count: like,
    timestamp: ctime,
  };
}
