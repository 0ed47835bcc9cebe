import { ledgerAt } from './index.js';

const VIDEO = { site: 'youtube', videoId: 'dQw4w9WgXcQ' };

test.each([
  [
    '.ytdl-sub-rick-download-archive.json',
    {
      dQw4w9WgXcQ: { upload_date: '2009-10-25', extractor: 'youtube', file_names: ['Season 2009/a.mp4'] },
      broken: 1,
    },
    [['Season 2009/a.mp4', { identity: VIDEO, metadata: { uploadDate: '2009-10-25' } }]],
  ],
  [
    '.metube/completed.json',
    {
      items: [
        {
          info: {
            title: 'A: b',
            url: 'https://youtu.be/dQw4w9WgXcQ',
            folder: 'music',
            filename: 'A： b.webm',
          },
        },
        { info: { url: 'https://youtu.be/neverfetched', status: 'error' } },
        { id: '76979871', url: 'https://vimeo.com/76979871', folder: null, filename: 'c.mp4' },
      ],
    },
    [
      ['music/A： b.webm', { identity: VIDEO, metadata: { title: 'A: b' } }],
      ['c.mp4', { identity: { site: 'vimeo', videoId: '76979871' } }],
    ],
  ],
  [
    '.reprise-export/library.ndjson',
    { path: 'Uploads/a.webm', video: 'web/example.org/a' },
    [['Uploads/a.webm', { identity: { site: 'web', videoId: 'example.org/a' } }]],
  ],
])('%s says which video each file is', (path, content, notes) => {
  expect(ledgerAt(path)?.read(JSON.stringify(content))).toMatchObject(notes);
});
