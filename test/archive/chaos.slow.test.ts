import { FAULTS } from '../../bench/chaos/faults.js';
import { runChaos } from '../../bench/chaos/run-chaos.js';

test('through one of each fault, every accepted request is archived exactly once, and what rots is mended', async () => {
  const { figures, problems } = await runChaos({
    seed: '1',
    videos: 7,
    rounds: 1,
    rotRounds: 1,
    replicas: [],
  });
  expect(problems).toEqual([]);
  expect(figures).toMatchObject({ videos: 7, faults: FAULTS.length });
  expect(figures.sourcesRemoved).toBeGreaterThan(0);
  expect(figures.filesFlipped + figures.filesRemoved + figures.statesRolledBack).toBeGreaterThanOrEqual(14);
  expect(figures.statesRolledBack).toBeGreaterThanOrEqual(3);
}, 900_000);
