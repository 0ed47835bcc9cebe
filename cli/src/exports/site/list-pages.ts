import { html, type Html } from '#libs/text';
import { clock } from '../../output.js';
import { counted } from '../../quantities.js';
import { addressOf, type HostedVideo } from '../hosted-video.js';
import { hrefOf } from '../layout.js';
import { type Page, PATHS } from './page.js';

const CARDS_PER_PAGE = 120;

export interface Channel {
  readonly name: string;
  readonly folder: string;
  readonly hostedVideos: readonly HostedVideo[];
}

export interface Card {
  readonly href: string;
  readonly picture: string | undefined;
  readonly title: string;
  readonly detail: string;
  readonly badge: string;
}

export function cardOf({ video, folder, poster }: HostedVideo, root: string): Card {
  return {
    href: `${root}${hrefOf(folder)}/index.html`,
    picture: poster && addressOf(poster, root),
    title: video.title,
    detail: [video.channel?.name, video.uploadDate].filter(Boolean).join(' · '),
    badge: clock(video.duration),
  };
}

export function listPages(
  title: string,
  hostedVideos: readonly HostedVideo[],
  pathOf: (number: number) => string,
): Page[] {
  const last = Math.ceil(hostedVideos.length / CARDS_PER_PAGE) || 1;
  return Array.from({ length: last }, (_, before) => {
    const number = before + 1;
    const shown = hostedVideos.slice(before * CARDS_PER_PAGE, number * CARDS_PER_PAGE);
    const main = (root: string) => {
      const link = (to: number, text: string) =>
        to >= 1 && to <= last && html`<a href="${root}${hrefOf(pathOf(to))}">${text}</a>`;
      const pager = html`<nav aria-label="Pages">
        ${link(number - 1, 'Newer')} <span>${number} of ${last}</span> ${link(number + 1, 'Older')}
      </nav>`;
      return html`<h1>${title}</h1>
        <p class="detail">${counted(hostedVideos.length, 'video')}</p>
        ${grid(shown.map((hosted) => cardOf(hosted, root)))} ${last > 1 && pager}`;
    };
    return { path: pathOf(number), title, main };
  });
}

export function channelsPage(channels: readonly Channel[]): Page {
  const cardsFrom = (root: string) =>
    channels
      .toSorted((a, b) => a.name.localeCompare(b.name, 'en'))
      .map(({ name, folder, hostedVideos }) => {
        const poster = hostedVideos.find((hosted) => hosted.poster)?.poster;
        const href = `${root}${hrefOf(folder)}/index.html`;
        return {
          href,
          picture: poster && addressOf(poster, root),
          title: name,
          detail: counted(hostedVideos.length, 'video'),
          badge: '',
        };
      });
  return {
    path: PATHS.channels,
    title: 'Channels',
    main: (root) =>
      html`<h1>Channels</h1>
        ${grid(cardsFrom(root))}`,
  };
}

export function searchPage(): Page {
  const blank = { href: '', picture: 'data:,', title: '', detail: '', badge: '' };
  const main = () =>
    html`<h1>Search</h1>
      <p class="detail" role="status"><noscript>Search needs JavaScript.</noscript></p>
      ${grid([])}
      <template>${card(blank)}</template>
      <script src="${PATHS.searchIndex}"></script>
      <script src="${PATHS.searchScript}"></script>`;
  return { path: PATHS.search, title: 'Search', main };
}

function grid(cards: readonly Card[]): Html {
  return html`<ul class="grid">
    ${cards.map(card)}
  </ul>`;
}

function card({ href, picture, title, detail, badge }: Card): Html {
  return html`<li>
    <a href="${href}">
      <span class="picture"
        >${picture && html`<img src="${picture}" alt="" loading="lazy" />`}<span class="badge"
          >${badge}</span
        ></span
      >
      <span class="title">${title}</span>
      <span class="detail">${detail}</span>
    </a>
  </li>`;
}
