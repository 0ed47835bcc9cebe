import { DISCORD_USER_AGENT } from '#libs/contracts';
import { NO_MENTIONS, plain } from '../discord/discord-text.js';
import { type Notice, watchUrlOf } from './notice.js';

const LONGEST_TITLE = 256;
const LONGEST_DESCRIPTION = 1_000;
const [GREEN, RED, AMBER, GREY] = [0x2e9e5b, 0xd64545, 0xe0a030, 0x808080];

export function discordMessage(notice: Notice, origin: string) {
  const { heading, color, title, description } = wordsOf(notice);
  const embed = {
    author: { name: heading },
    title: plain(title, LONGEST_TITLE),
    description: description ? plain(description, LONGEST_DESCRIPTION) : undefined,
    url: watchUrlOf(notice, origin),
    timestamp: notice.data.at,
    color,
  };
  const body = JSON.stringify({ embeds: [embed], ...NO_MENTIONS });
  return { body, headers: { 'user-agent': DISCORD_USER_AGENT } };
}

function wordsOf({ type, data }: Notice) {
  switch (type) {
    case 'video.archived': {
      const { title, channel, warnings } = data;
      const description = [channel?.name, ...warnings.map(({ message }) => message)]
        .filter(Boolean)
        .join(' · ');
      return warnings.length > 0
        ? { heading: 'Archived, with a warning', color: AMBER, title, description }
        : { heading: 'Archived', color: GREEN, title, description };
    }
    case 'video.source-gone': {
      const heading = 'Gone from its source, and safe in the archive';
      return { heading, color: AMBER, title: data.title, description: data.reason };
    }
    case 'request.failed': {
      const description = `${data.error.message} (${data.error.code})`;
      return { heading: 'Could not be archived', color: RED, title: data.url ?? 'A request', description };
    }
    case 'test':
      return { heading: 'Test', color: GREY, title: 'Reprise can post here.' };
  }
}
