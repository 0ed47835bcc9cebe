import fc from 'fast-check';
import { Spans } from './spans.js';

test('lacks exactly the numbers that were never added, in whatever order the others were', () => {
  const all = Array.from({ length: 31 }, (_, number) => number);
  const property = fc.property(fc.array(fc.nat(30), { maxLength: 60 }), (added) => {
    const spans = new Spans();
    for (const number of added) spans.add(number);
    expect([...spans.missing(0, 30)]).toEqual(all.filter((number) => !added.includes(number)));
    expect(all.filter((number) => spans.has(number))).toEqual(all.filter((number) => added.includes(number)));
    expect(spans.last).toBe(added.length > 0 ? Math.max(...added) : undefined);
  });
  fc.assert(property, { seed: 1 });
});
