/** It needs no theme and no plugin. */
export const PAGE_LAYOUT = `<!doctype html>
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
