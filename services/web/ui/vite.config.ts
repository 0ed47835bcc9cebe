import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { defineConfig, type Plugin } from 'vite';

/** Under `npm run site`, the archive whose API the pages call. */
const archive = process.env.REPRISE_URL ?? 'http://127.0.0.1:8080';

/** web sends `NAME.gz` to a browser that takes it. Fonts are compressed already. */
const precompress: Plugin = {
  name: 'precompress',
  writeBundle({ dir = '' }, bundle) {
    for (const name of Object.keys(bundle).filter((each) => /\.(js|css|txt)$/.test(each))) {
      writeFileSync(join(dir, `${name}.gz`), gzipSync(readFileSync(join(dir, name)), { level: 9 }));
    }
  },
};

export default defineConfig({
  // web may serve the site under a sub-path, which the build cannot know.
  base: './',
  plugins: [precompress],
  cacheDir: '../../../node_modules/.vite',
  build: {
    outDir: '../../../dist/services/web/ui',
    emptyOutDir: true,
    // The content security policy takes no font from a data: address.
    assetsInlineLimit: 0,
    license: { fileName: 'licences.txt' },
    reportCompressedSize: false,
    // Libraries mark their files "use client" for servers that render React, which this is not.
    rolldownOptions: { checks: { moduleLevelDirective: false, pluginTimings: false } },
  },
  server: { proxy: { '^/(api|media|feeds)/': { target: archive } } },
});
