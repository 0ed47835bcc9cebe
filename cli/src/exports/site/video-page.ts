import prettyBytes from 'pretty-bytes';
import { html } from '#libs/text';
import { clock } from '../../output.js';
import { addressOf, type HostedVideo } from '../hosted-video.js';
import { hrefOf } from '../layout.js';
import type { Channel } from './list-pages.js';
import { type Page, PATHS } from './page.js';

/** Without the punctuation that may follow it in a sentence. */
const ADDRESS = /(https?:\/\/[\w\-.~:/?#@!$&*+,;=%]*[\w/=#-])/;
const SOURCE_NOTES: Readonly<Record<string, string>> = { gone: ' (removed)', private: ' (now private)' };

export function videoPage({ video, folder, media, poster, subtitles }: HostedVideo, channel: Channel): Page {
  const { title, description, sourceUrl, chapters } = video;
  const linked = description
    .split(ADDRESS)
    .map((piece, at) => (at % 2 ? html`<a href="${piece}" rel="nofollow noreferrer">${piece}</a>` : piece));
  const chapterItems = chapters.map(
    ({ start, title: name }) => html`<li><a href="#t=${start}">${clock(start)}</a> ${name}</li>`,
  );

  const main = (root: string) => {
    const tracks = subtitles.map(
      (file) =>
        html`<track
          kind="subtitles"
          srclang="${file.language}"
          label="${file.language}"
          src="${addressOf(file, root)}"
        />`,
    );
    return html`<article>
        <video
          controls
          preload="metadata"
          src="${addressOf(media, root)}"
          ${poster && html`poster="${addressOf(poster, root)}"`}
        >
          ${tracks}
        </video>
        <h1>${title}</h1>
        <p class="facts">
          <a href="${root}${hrefOf(channel.folder)}/index.html">${channel.name}</a>
          ${video.uploadDate && html`<time>${video.uploadDate}</time>`}
          ${sourceUrl && html`<a href="${sourceUrl}" rel="noreferrer">Original${SOURCE_NOTES[video.sourceStatus]}</a>`}
          <a href="${addressOf(media, root)}" download>Download (${prettyBytes(video.media.size)})</a>
        </p>
        ${description && html`<p class="description">${linked}</p>`}
        ${
          chapters.length > 0 &&
          html`<h2>Chapters</h2>
            <ol class="chapters">
              ${chapterItems}
            </ol>`
        }
        <p class="detail">
          Archived on ${video.archivedAt.slice(0, 10)}. SHA-256 <code>${video.media.sha256}</code>
        </p>
      </article>
      <script src="${root}${PATHS.watchScript}"></script>`;
  };
  const head = html`${sourceUrl && html`<link rel="canonical" href="${sourceUrl}" />`}
    <meta name="description" content="${description.slice(0, 200).toWellFormed()}" />`;
  return { path: `${folder}/index.html`, title, video: video.key, head, main };
}
