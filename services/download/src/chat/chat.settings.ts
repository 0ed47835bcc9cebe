import { z } from 'zod';
import { setting, Settings } from '#libs/runtime';

export class ChatSettings extends Settings {
  readonly maxBytes =
    this.read(
      'REPRISE_CHAT_MAX_MB',
      z.coerce.number().positive().default(2_000),
      "The most of a chat that is kept. A message of YouTube's takes about 1.4 kB.",
    ) * 1e6;

  readonly maxMinutes = this.read(
    'REPRISE_CHAT_MAX_MINUTES',
    z.coerce.number().positive().max(1_440).default(60),
    "How long fetching a video's chat may take, and its comments as long again.",
  );

  readonly maxComments = this.read(
    'REPRISE_COMMENTS_MAX',
    setting.count().default(500),
    'How many of the top comments are kept, replies included.',
  );
}
