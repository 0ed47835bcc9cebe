import fc from 'fast-check';
import { merged } from './places.js';

async function* each(places: string[]) {
  yield* places;
}

test('a walk meets each place of any source once, in order', async () => {
  const sources = fc.array(fc.uniqueArray(fc.stringMatching(/^[aB_-]{1,2}\/$/)), { maxLength: 3 });
  await fc.assert(
    fc.asyncProperty(sources, async (lists) => {
      const met = [];
      for await (const place of merged(lists.map((list) => each(list.toSorted())))) met.push(place);
      expect(met).toEqual([...new Set(lists.flat())].sort());
    }),
    { seed: 15 },
  );
});
