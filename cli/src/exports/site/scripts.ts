// A page opened from disk may not fetch, nor load a module or a track. It may load a plain script, so data comes as one.
import { toRomaji } from 'wanakana';
import { chineseForms, foldCharacters, foldChinese } from '#libs/text';
import type { HostedVideo } from '../hosted-video.js';
import { cardOf } from './list-pages.js';

/** The whole index is loaded for each search, so it takes only the start of a description. */
const DESCRIPTION_LENGTH = 300;

const fold = (text: string) => foldChinese(foldCharacters(text));

export function searchIndex(hostedVideos: readonly HostedVideo[]): string {
  const entries = hostedVideos.map((hosted) => {
    const { id, title, channel, tags, description } = hosted.video;
    const heading = fold([title, channel?.name, ...tags].join('\n'));
    const romaji = (heading.match(/[ぁ-ゖー]{2,}/g) ?? []).map((kana) => toRomaji(kana).replaceAll('-', ''));
    const text = fold(`${id} ${description.slice(0, DESCRIPTION_LENGTH).toWellFormed()}`);
    return JSON.stringify({ ...cardOf(hosted, './'), heading: [heading, ...romaji].join(' '), text });
  });
  // Only the characters that can find something here.
  const held = new Set(entries.join('').match(/\p{sc=Han}/gu));
  const forms = Object.fromEntries([...chineseForms()].filter(([, folded]) => held.has(folded)));
  return `const videos = [\n${entries.join(',\n')}\n];\nconst chineseForms = ${JSON.stringify(forms)};\n`;
}

export const SEARCH_SCRIPT = `${foldCharacters.toString()}

const MOST_SHOWN = 240;
const input = document.querySelector('input');

function cardOf({ href, picture, title, detail, badge }) {
  const card = document.querySelector('template').content.cloneNode(true);
  card.querySelector('a').href = href;
  if (picture) card.querySelector('img').src = picture;
  else card.querySelector('img').remove();
  for (const [name, text] of Object.entries({ title, detail, badge })) card.querySelector('.' + name).textContent = text;
  return card;
}

function search() {
  const words = Array.from(foldCharacters(input.value), (each) => chineseForms[each] ?? each).join('').split(/\\s+/);
  const inHeading = ({ heading }) => words.every((word) => heading.includes(word));
  const hits = videos
    .filter(({ heading, text }) => words.every((word) => heading.includes(word) || text.includes(word)))
    .sort((a, b) => inHeading(b) - inHeading(a));
  const more = hits.length > MOST_SHOWN ? ', of which the first ' + MOST_SHOWN + ' are shown' : '';
  document.querySelector('[role=status]').textContent = (hits.length || 'No') + (hits.length === 1 ? ' video' : ' videos') + ' found' + more;
  document.querySelector('.grid').replaceChildren(...hits.slice(0, MOST_SHOWN).map(cardOf));
}

input.value = new URLSearchParams(location.search).get('q') ?? '';
input.addEventListener('input', search);
search();
`;

export const WATCH_SCRIPT = `const video = document.querySelector('video');
const tracks = video.querySelectorAll('track');

function seek() {
  const seconds = /^#t=([\\d.]+)$/.exec(location.hash)?.[1];
  if (seconds) video.currentTime = Number(seconds);
}
addEventListener('hashchange', seek);
seek();

function useSubtitles(texts) {
  texts.forEach((text, at) => (tracks[at].src = URL.createObjectURL(new Blob([text], { type: 'text/vtt' }))));
}
if (location.protocol === 'file:' && tracks.length > 0) {
  for (const track of tracks) track.removeAttribute('src');
  document.body.append(Object.assign(document.createElement('script'), { src: 'subtitles.js' }));
}
`;

/** The texts of a page's tracks, in their order. */
export function subtitlesScript(texts: readonly string[]): string {
  return `useSubtitles(${JSON.stringify(texts)});\n`;
}
