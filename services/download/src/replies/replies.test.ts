import fc from 'fast-check';
import { bilibiliReplies } from './bilibili.replies.js';
import { variableIn } from './replies.js';
import { youtubeReplies } from './youtube.replies.js';

const seeded = { seed: 1, numRuns: 200 };

test("any object that a page assigns is read back, whatever its texts and the page's other scripts hold", () => {
  const text = fc.string({ unit: fc.constantFrom('{', '}', '"', '\\', ';', 'a') });
  const object = fc.dictionary(text, fc.oneof(text, fc.jsonValue({ maxDepth: 2 })));
  const assignment = fc.constantFrom('var data = ', 'window.data=', 'window["data"] = ');
  fc.assert(
    fc.property(text, assignment, object, text, (before, assigns, value, rest) => {
      const json = JSON.stringify(value);
      expect(variableIn(`${before} data = null; ${assigns}${json};${rest}`, 'data')).toEqual(
        JSON.parse(json),
      );
      expect(variableIn(`${assigns}${json.slice(0, -1)}`, 'data')).toBeUndefined();
    }),
    seeded,
  );
});

test('a reply of any shape is read without an error, and lists no picture', () => {
  const names = [
    'data',
    'page',
    'contents',
    'streamingData',
    'playabilityStatus',
    'onResponseReceivedActions',
  ];
  const reply = fc.oneof(
    fc.jsonValue(),
    fc.dictionary(fc.constantFrom(...names), fc.jsonValue({ maxDepth: 2 })),
  );
  fc.assert(
    fc.property(reply, fc.constantFrom(youtubeReplies, bilibiliReplies), (content, reader) => {
      expect(reader.read(content).pictures ?? []).toEqual([]);
    }),
    seeded,
  );
});
