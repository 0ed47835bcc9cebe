import fc from 'fast-check';
import { readXml } from '../../../test/support/xml.js';
import { xmlDocument } from './xml.js';

test('repeats a list, and leaves out what is null', () => {
  expect(
    xmlDocument({ a: { '@n': 1, '@none': null, b: ['x', { '@c': 'y', '#text': 0 }], d: '', e: undefined } }),
  ).toBe('<?xml version="1.0" encoding="UTF-8"?>\n<a n="1">\n  <b>x</b>\n  <b c="y">0</b>\n  <d/>\n</a>\n');
});

test('any text stays text, and what XML cannot hold is dropped', () => {
  const unit = fc.oneof(
    fc.constantFrom('<', '>', '&', '"', "'", ']]>', '&amp;', '</a>'),
    fc.string({ unit: 'grapheme', maxLength: 1 }),
  );
  fc.assert(
    fc.property(fc.string({ unit }), (words) => {
      const text = `(${words})`;
      const xml = xmlDocument({ a: { '@b': `${text}\0`, c: `\ud800${text}\x1b` } });
      expect(readXml(xml)).toEqual({ a: { b: text, c: text } });
    }),
    { seed: 1 },
  );
});
