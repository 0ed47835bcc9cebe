export interface Said {
  readonly seconds: number;
  readonly text: string;
  readonly author?: string;
  readonly id?: string;
  /** Makes it a paid message. */
  readonly amount?: string;
}

/** Stands for the tokens and addresses that make a real line about 1.4 kB long. */
const TOKEN = 'x'.repeat(420);

/** One line of the `live_chat.json` that yt-dlp writes for a replay. */
export function chatLine({ seconds, text, author = 'viewer', id = `${seconds}`, amount }: Said): string {
  const item = {
    id,
    message: { runs: [{ text }] },
    authorName: { simpleText: author },
    authorExternalChannelId: `UC-${author}`,
    authorPhoto: { thumbnails: [{ url: `https://photos.example/${TOKEN}`, width: 32, height: 32 }] },
    contextMenuEndpoint: { liveChatItemContextMenuEndpoint: { params: TOKEN } },
    timestampUsec: String(Math.round((1_700_000_000 + seconds) * 1e6)),
    ...(amount && { purchaseAmountText: { simpleText: amount }, bodyBackgroundColor: 0xff1de9b6 }),
  };
  const renderer = amount ? 'liveChatPaidMessageRenderer' : 'liveChatTextMessageRenderer';
  return actionLine({ addChatItemAction: { item: { [renderer]: item } } }, seconds);
}

export function actionLine(action: object, seconds: number): string {
  const videoOffsetTimeMsec = String(Math.round(seconds * 1_000));
  return `${JSON.stringify({ replayChatItemAction: { actions: [action], videoOffsetTimeMsec } })}\n`;
}
