import { z } from 'zod';
import type { Comment } from '#libs/contracts';
import type { TextFile } from '#libs/text-files';
import { clipped, LONGEST_NAME } from './chat-event.js';
import { itemTexts } from './json-items.js';

/** YouTube's own limit. */
const LONGEST_COMMENT = 10_000;
const LONGEST_ID = 200;
const LAST_SECOND = Date.UTC(9999, 0) / 1_000;

const Id = z.union([z.string().min(1), z.number()]).transform((id) => clipped(String(id), LONGEST_ID));

const Written = z.object({
  id: Id.optional().catch(undefined),
  parent: Id.catch('root'),
  text: z.string(),
  author: z.string().catch(''),
  like_count: z.int32().min(0).catch(0),
  timestamp: z.number().positive().max(LAST_SECOND).optional().catch(undefined),
  is_pinned: z.boolean().catch(false),
  author_is_uploader: z.boolean().catch(false),
});

export interface PostedComment {
  readonly comment: Comment;
  /** The id of the comment that it answers. */
  readonly parent: string | null;
}

/** Reads the comments of yt-dlp's info.json, or that array by itself, holding one at a time. */
export async function* readComments(file: TextFile): AsyncGenerator<PostedComment> {
  let place = 0;
  for await (const text of itemTexts(file, 'comments')) {
    place++;
    const written = parsed(text);
    if (!written) continue;
    const comment = {
      id: written.id ?? `#${place}`,
      author: clipped(written.author, LONGEST_NAME),
      text: clipped(written.text, LONGEST_COMMENT),
      likes: written.like_count,
      at: written.timestamp ? new Date(written.timestamp * 1_000).toISOString() : null,
      pinned: written.is_pinned,
      byUploader: written.author_is_uploader,
    };
    yield { comment, parent: written.parent === 'root' ? null : written.parent };
  }
}

function parsed(text: string): z.infer<typeof Written> | undefined {
  try {
    return Written.parse(JSON.parse(text));
  } catch {
    return undefined;
  }
}
