import { expect, test } from '@jest/globals';
import { partsOf, TranscodePlan, wrapped } from './transcode-plan.js';

const source = { kind: 'media', key: 'media.mp4', size: 1, sha256: '0'.repeat(64), contentType: 'video/mp4' };
const OF_RELEASE_0_1_0 = {
  video: {
    site: 'local',
    videoId: 'a',
    metadataKey: 'metadata.json',
    files: [source],
    origin: { name: 'upload' },
  },
  source,
  recipe: {
    container: 'webm',
    origin: 0,
    video: { stream: 0, start: 0, end: 2, action: 'copy', packets: 20, fingerprint: 'f' },
    audio: { stream: 1, start: 0, end: 2, action: 'encode', codec: 'opus', channels: 2, kbps: 96 },
  },
};

test('a plan of release 0.1.0 is read, and its parts keep their names', () => {
  const plan = TranscodePlan.parse(OF_RELEASE_0_1_0);
  expect(plan).toMatchObject({ ...OF_RELEASE_0_1_0, account: { damage: [], losses: [], features: [] } });
  expect(partsOf(plan.recipe)).toEqual(['audio']);
});

test('ours is read back whole, and has no recipe where that release would take one', () => {
  const plan = TranscodePlan.parse(OF_RELEASE_0_1_0);
  plan.recipe.moreAudio = [plan.recipe.audio];
  expect(wrapped(plan)).not.toHaveProperty('recipe');
  expect(partsOf(TranscodePlan.parse(wrapped(plan)).recipe)).toEqual(['audio', 'audio-1']);
});
