import { archiveKeys, Manifest, VideoState } from '#libs/contracts';
import { bestRecords } from './best-records.js';
import { damaged, seal, unseal } from './seal.js';

const video = { site: 'youtube', videoId: 'a' };
const AT = '2025-01-01T00:00:00Z';

function manifest(title: string, { isSealed = true, version = 'v1' } = {}) {
  const value = Manifest.parse({
    ...video,
    version,
    format: 1,
    profile: 'webm',
    archivedAt: AT,
    origin: { name: 'source' },
    metadata: { title },
    media: { duration: 1, width: 2, height: 2, videoCodec: 'vp9', audioCodec: null },
    processing: { video: 'copied', audio: null, settings: {}, check: {} },
    files: [],
    warnings: [],
  });
  return unseal(isSealed ? seal(value) : JSON.stringify(value), Manifest);
}
const bare = (title: string) => manifest(title, { isSealed: false });

function side({ state, manifests = [] } = {}) {
  const unreadable = new Map(state === 'unreadable' ? [[archiveKeys.state(video), damaged('')]] : []);
  const readable = typeof state === 'object' ? unseal(seal(VideoState.parse(state)), VideoState) : undefined;
  return { video, objects: new Map(), manifests, state: readable, unreadable };
}

function catalog({ state = {}, manifests = [], isRecalled = false }) {
  const versions = manifests.map(({ value, text }) => ({ ...value, manifest: text, isRecalled }));
  return { state: VideoState.parse(state), versions, isDueForMirror: false };
}

const hidden = (revision: number) => ({ revision, hidden: true });
const shown = (revision: number) => ({ revision, hidden: false });

test.each([
  ['never written', undefined, undefined, undefined, false],
  ['lost', undefined, hidden(2), undefined, true],
  ['unreadable', 'unreadable', hidden(2), undefined, true],
  ['unreadable, of a video that is shown', 'unreadable', shown(2), undefined, false],
  ['unreadable, with no copy at all', 'unreadable', undefined, undefined, true],
  ['rolled back', shown(1), hidden(2), undefined, true],
  ['rolled back on both sides', shown(1), hidden(2), shown(1), true],
  ['rolled back, and then changed unseen', shown(2), hidden(2), undefined, true],
  ['lost with the database', undefined, undefined, hidden(2), true],
  ['rolled back with the database', shown(1), shown(1), hidden(2), true],
  ['newer than its copies', shown(3), hidden(2), hidden(2), false],
])('a state that is %s', (_, inArchive, inCatalog, inMirror, isHidden) => {
  const { state } = bestRecords({
    archive: side({ state: inArchive }),
    catalog: inCatalog && catalog({ state: inCatalog }),
    mirror: side({ state: inMirror }),
  });
  expect(state.hidden).toBe(isHidden);
});

test.each([
  ["the archive's, if its checksum holds", manifest('right'), manifest('old'), manifest('old'), false],
  ["the catalog's, if the archive has none", undefined, manifest('right'), undefined, false],
  ["the mirror's, if nobody else has one", undefined, undefined, manifest('right'), false],
  ['one with a checksum over one without', bare('wrong'), bare('wrong'), manifest('right'), false],
  ['what the catalog first read, if none has a checksum', bare('wrong'), bare('right'), undefined, false],
  ['any real one over one that is recalled', undefined, manifest('thin'), bare('right'), true],
  ['one that is recalled over none', undefined, manifest('right'), undefined, true],
])('the best manifest is %s', (_, inArchive, inCatalog, inMirror, isRecalled) => {
  const listed = (copy) => ({ manifests: copy ? [copy] : [] });
  const { manifests } = bestRecords({
    archive: side(listed(inArchive)),
    catalog: catalog({ ...listed(inCatalog), isRecalled }),
    mirror: side(listed(inMirror)),
  });
  expect(manifests.map(({ metadata }) => metadata.title)).toEqual(['right']);
});

test('no copy brings back a purged version, even once the tombstone is lifted', () => {
  const { manifests } = bestRecords({
    archive: side({
      state: { revision: 3, purged: ['v1'] },
      manifests: [manifest('new', { version: 'v2' })],
    }),
    catalog: catalog({ manifests: [manifest('purged')] }),
    mirror: side({ manifests: [manifest('purged')] }),
  });
  expect(manifests.map(({ version }) => version)).toEqual(['v2']);
});
