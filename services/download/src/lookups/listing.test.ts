import { identifySource } from '#libs/sites';
import { Listing } from './listing.js';

const SOURCE = identifySource('PLabcdefghijklmnop');

test.each([
  [0, 0, false, 0],
  [0, 150, true, 0],
  [100, 150, true, 0],
  [147, 150, false, 3],
  [200, 200, false, 0],
])(
  'a playlist that gives %i of its %i entries lacks pages: %s, and has %i bad ones',
  (given, stated, lacks, bad) => {
    const listing = new Listing(SOURCE);
    listing.begin(SOURCE.url);
    for (let index = 1; index <= given; index++)
      listing.read(JSON.stringify({ entry: { url: 'youtu.be/abcdefghijk' } }));
    listing.read(JSON.stringify({ lastIndex: stated }));
    expect([listing.lacksPages, listing.counts]).toEqual([lacks, { total: given, unreadable: bad }]);
  },
);
