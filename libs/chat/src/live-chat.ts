import { z } from 'zod';
import type { ChatMessage } from '#libs/contracts';
import { linesOf, type TextFile } from '#libs/text-files';
import { type ChatEvent, clipped, colorOf, LONGEST_MESSAGE, LONGEST_NAME } from './chat-event.js';

export interface LiveClock {
  /** When the video's first picture was shown, in seconds since 1970. It places chat that was recorded live. */
  readonly startedAt?: number;
}

/** A download that reconnects is sent the last messages again. */
const REMEMBERED = 2_000;

const maybe = <Schema extends z.ZodType>(schema: Schema) => schema.optional().catch(undefined);

const Run = z.object({
  text: maybe(z.string()),
  emoji: maybe(
    z.object({
      emojiId: maybe(z.string()),
      isCustomEmoji: maybe(z.boolean()),
      shortcuts: maybe(z.array(z.string())),
    }),
  ),
});

const Words = maybe(
  z
    .object({ simpleText: z.string().optional(), runs: z.array(Run).optional() })
    .transform(
      ({ simpleText, runs = [] }) =>
        simpleText ??
        runs
          .map(
            ({ text, emoji }) => text ?? (emoji?.isCustomEmoji ? emoji.shortcuts?.[0] : emoji?.emojiId) ?? '',
          )
          .join(''),
    ),
);

const Badge = z.object({
  liveChatAuthorBadgeRenderer: z.object({ icon: maybe(z.object({ iconType: z.string() })) }),
});

const Author = z.object({ authorName: Words, authorBadges: maybe(z.array(Badge)), primaryText: Words });

const Numeric = maybe(
  z
    .union([z.string().min(1), z.number()])
    .transform(Number)
    .pipe(z.number()),
);

const Item = Author.extend({
  id: maybe(z.string()),
  timestampUsec: Numeric,
  authorExternalChannelId: maybe(z.string()),
  message: Words,
  purchaseAmountText: Words,
  headerPrimaryText: Words,
  headerSubtext: Words,
  bodyBackgroundColor: maybe(z.int()),
  backgroundColor: maybe(z.int()),
  sticker: maybe(
    z.object({ accessibility: z.object({ accessibilityData: z.object({ label: z.string() }) }) }),
  ),
  header: maybe(z.object({ liveChatSponsorshipsHeaderRenderer: Author })),
});
type Item = z.infer<typeof Item>;

const Items = z.record(z.string(), Item);
const OfItem = z.object({ targetItemId: z.string() }).optional();
const OfAuthor = z.object({ externalChannelId: z.string() }).optional();

// Tickers and banners are left out, as they only show a message again.
const Action = z.object({
  addChatItemAction: z.object({ item: Items }).optional(),
  replaceChatItemAction: z.object({ replacementItem: Items }).optional(),
  markChatItemAsDeletedAction: OfItem,
  removeChatItemAction: OfItem,
  markChatItemsByAuthorAsDeletedAction: OfAuthor,
  removeChatItemByAuthorAction: OfAuthor,
});

const Line = z.object({
  replayChatItemAction: z.object({ actions: z.array(Action), videoOffsetTimeMsec: Numeric }),
  /** Of chat that was recorded live. It counts from when the download began, and not the video. */
  videoOffsetTimeMsec: Numeric,
});
type Line = z.infer<typeof Line>;

/** An item of any other sort that has an author is text. */
const KINDS = new Map([
  ['liveChatPaidMessageRenderer', 'paid'],
  ['liveChatPaidStickerRenderer', 'sticker'],
  ['liveChatMembershipItemRenderer', 'membership'],
  ['liveChatSponsorshipsGiftPurchaseAnnouncementRenderer', 'gift'],
  ['liveChatSponsorshipsGiftRedemptionAnnouncementRenderer', 'membership'],
]);

/** Reads what yt-dlp writes for `--sub-langs live_chat`: an object on each line. */
export async function* readLiveChat(file: TextFile, clock: LiveClock): AsyncGenerator<ChatEvent> {
  const isRepeat = repeatFinder();
  for await (const { text } of linesOf(file)) {
    if (text.trim() === '') continue;
    const line = Line.safeParse(jsonIn(text)).data;
    if (!line) yield { damaged: true };
    for (const event of line ? eventsIn(line, clock) : []) {
      if (!('message' in event) || !event.id || !isRepeat(event.id + event.message.kind + event.message.text))
        yield event;
    }
  }
}

function* eventsIn(line: Line, clock: LiveClock): Generator<ChatEvent> {
  for (const action of line.replayChatItemAction.actions) {
    const removal = action.markChatItemAsDeletedAction ?? action.removeChatItemAction;
    if (removal) yield { removed: clipped(removal.targetItemId, LONGEST_NAME) };
    const ban = action.markChatItemsByAuthorAsDeletedAction ?? action.removeChatItemByAuthorAction;
    if (ban) yield { silenced: clipped(ban.externalChannelId, LONGEST_NAME) };

    const items = action.addChatItemAction?.item ?? action.replaceChatItemAction?.replacementItem ?? {};
    for (const [renderer, item] of Object.entries(items)) {
      const message = messageOf(item, KINDS.get(renderer) ?? 'text', timeOf(line, item, clock));
      if (message) yield { message, id: item.id && clipped(item.id, LONGEST_NAME) };
    }
  }
}

function timeOf(line: Line, { timestampUsec }: Item, { startedAt }: LiveClock): number {
  const sinceStart = timestampUsec && startedAt ? timestampUsec / 1e3 - startedAt * 1e3 : undefined;
  const milliseconds =
    line.replayChatItemAction.videoOffsetTimeMsec ?? sinceStart ?? line.videoOffsetTimeMsec ?? 0;
  return Math.max(0, Math.round(milliseconds) / 1e3);
}

/** Nothing for the site's own notices and placeholders, which have no author. */
function messageOf(item: Item, kind: string, time: number): ChatMessage | undefined {
  const {
    authorName,
    authorBadges = [],
    primaryText,
  } = item.header?.liveChatSponsorshipsHeaderRenderer ?? item;
  if (authorName === undefined && kind === 'text') return undefined;
  const heading = primaryText ?? item.headerPrimaryText ?? item.headerSubtext;
  const text = [heading, item.message ?? item.sticker?.accessibility.accessibilityData.label]
    .filter(Boolean)
    .join('\n');
  const color = item.bodyBackgroundColor ?? item.backgroundColor;
  // A member's badge is the channel's own picture, and so has no icon.
  const badges = authorBadges.map(
    (badge) => badge.liveChatAuthorBadgeRenderer.icon?.iconType.toLowerCase() ?? 'member',
  );
  return {
    time,
    author: clipped(authorName ?? '', LONGEST_NAME),
    text: clipped(text, LONGEST_MESSAGE),
    kind,
    authorId: item.authorExternalChannelId && clipped(item.authorExternalChannelId, LONGEST_NAME),
    role: ['owner', 'moderator', 'verified', 'member'].find((role) => badges.includes(role)),
    amount: item.purchaseAmountText && clipped(item.purchaseAmountText, LONGEST_NAME),
    color: color === undefined ? undefined : colorOf(color),
  };
}

function jsonIn(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

function repeatFinder(): (key: string) => boolean {
  let [older, newer] = [new Set<string>(), new Set<string>()];
  return (key) => {
    if (older.has(key) || newer.has(key)) return true;
    if (newer.size === REMEMBERED) [older, newer] = [newer, new Set()];
    newer.add(key);
    return false;
  };
}
