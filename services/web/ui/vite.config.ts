import { defineConfig } from 'vite';

/** Under `npm run site`, the archive whose API the pages call. */
const archive = process.env.REPRISE_URL ?? 'http://127.0.0.1:8080';

export default defineConfig({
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
