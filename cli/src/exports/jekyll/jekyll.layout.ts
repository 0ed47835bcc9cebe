import { safeName } from '#libs/text';
import { addressOf, type HostedVideo, type HostingOptions, toHosted, withSite } from '../hosted-video.js';
import type { Layout } from '../layout.js';

/** It needs no theme and no plugin. */
const PAGE_LAYOUT = `<!doctype html>
<html lang="{{ page.lang | escape }}">
  <head>
    <meta charset="utf-8">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <title>{{ page.title | escape }}</title>
    <meta name="description" content="{{ page.description | truncate: 200 | escape }}">
    {% if page.canonical_url %}<link rel="canonical" href="{{ page.canonical_url | escape }}">{% endif %}
    <style>
      :root { color-scheme: light dark; font: 1rem/1.5 system-ui, sans-serif; }
      body { max-width: 60rem; margin: 0 auto; padding: 1rem; overflow-wrap: anywhere; }
      video { width: 100%; aspect-ratio: 16 / 9; background: #000; }
      .description { white-space: pre-wrap; }
    </style>
  </head>
  <body>
    <main>
      <video controls preload="metadata" src="{{ page.backup_url | relative_url | escape }}"
        {%- if page.poster_image %} poster="{{ page.poster_image | relative_url | escape }}"{% endif %}>
        {%- for subtitle in page.subtitles %}
        <track kind="subtitles" srclang="{{ subtitle.lang | escape }}" label="{{ subtitle.lang | escape }}" src="{{ subtitle.url | relative_url | escape }}">
        {%- endfor %}
      </video>
      <h1>{{ page.title | escape }}</h1>
      <p>
        {{ page.channel | escape }} {{ page.upload_date }}
        {% if page.canonical_url %}<a href="{{ page.canonical_url | escape }}">Original</a>{% endif %}
      </p>
      <p class="description">{{ page.description | escape }}</p>
    </main>
  </body>
</html>
`;

const LAYOUT_NAME = 'youtube_mirror';
/** JSON leaves these as they are, but Ruby's YAML refuses them, or reads them as the end of a line. */
const UNPRINTABLE = /[\u007f-\u009f\u2028\u2029\ufeff\ufffe\uffff]/g;

export function jekyllLayout(options: HostingOptions): Layout {
  return (videos, names) => [
    { path: `_layouts/${LAYOUT_NAME}.html`, render: () => PAGE_LAYOUT, isDefault: true },
    ...names
      .give('folder', videos, ({ id, site }, turn) => withSite(slugOf(id), site, turn))
      .flatMap(([video, name]) => {
        const hosted = toHosted(video, `videos/${name}`, options);
        return [
          ...hosted.copies,
          { path: `${hosted.folder}/${name}.md`, video: video.key, render: () => pageOf(hosted) },
        ];
      }),
  ];
}

/** Jekyll passes over any name that begins with an underscore, as one YouTube id in 64 does. */
function slugOf(id: string): string {
  return safeName(id.replace(/[^\w-]/g, '-').replace(/^_/, 'v_'), 100);
}

/** All text is in the front matter, where Liquid is not run, and the page has no body. */
function pageOf({ video, folder, media, poster, subtitles }: HostedVideo): string {
  const fields = {
    title: video.title,
    permalink: `/${folder}/`,
    description: video.description,
    lang: video.language ?? 'und',
    backup_url: addressOf(media, '/'),
    poster_image: poster ? addressOf(poster, '/') : null,
    is_youtube_mirror: true,
    canonical_url: video.sourceUrl,
    channel: video.channel?.name ?? null,
    upload_date: video.uploadDate,
    subtitles: subtitles.map((file) => ({ lang: file.language, url: addressOf(file, '/') })),
  };
  const lines = Object.entries(fields).map(([name, value]) => `${name}: ${onOneLine(value)}`);
  return ['---', `layout: ${LAYOUT_NAME}`, ...lines, '---', ''].join('\n');
}

/** JSON is YAML, and on one line no `---` in a text can end the front matter. */
function onOneLine(value: unknown): string {
  return JSON.stringify(value).replace(
    UNPRINTABLE,
    (mark) => `\\u${mark.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}
