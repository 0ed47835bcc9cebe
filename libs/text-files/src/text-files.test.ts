import { Readable } from 'node:stream';
import { describe, expect, test } from '@jest/globals';
import fc from 'fast-check';
import iconv from 'iconv-lite';
import { linesOf, rowsOf, separatorOf, textOf, wholeText } from './index.js';

const SEEDED = { seed: 11, numRuns: 150 };

const fileOf = (bytes, options?, size = 4096) => {
  const all = Buffer.from(bytes);
  const pieces = Array.from({ length: Math.ceil(all.length / size) }, (_, at) =>
    all.subarray(at * size, (at + 1) * size),
  );
  return textOf(Readable.from(pieces), options);
};
const all = (items) => Readable.from(items).toArray();

describe('decoding', () => {
  const text = 'name\nCafé, 歌枠\n';

  test.each([
    ['utf-8', false],
    ['utf-8', true],
    ['utf-16le', true],
    ['utf-16be', true],
    ['utf-16le', false],
    ['utf-16be', false],
    ['utf-32le', true],
  ])('reads %s (mark: %s)', async (encoding, addBOM) => {
    expect(await wholeText(await fileOf(iconv.encode(text, encoding, { addBOM })))).toBe(text);
  });

  test('says which code page it assumed, even far into the file', async () => {
    const guesses = [];
    const late = `${'plain\n'.repeat(9000)}Título – señor\n`;
    const file = await fileOf(iconv.encode(late, 'windows-1252'), { onGuess: (name) => guesses.push(name) });
    expect(await wholeText(file)).toBe(late);
    expect(guesses).toEqual(['windows-1252']);
  });

  test('takes a code page that is given', async () => {
    expect(
      await wholeText(await fileOf(iconv.encode('歌枠\n', 'shift_jis'), { encoding: 'shift_jis' })),
    ).toBe('歌枠\n');
  });

  test.each([
    ['pl', 'cp1250', 'Dziękuję, że jesteście'],
    ['pol', 'iso-8859-2', 'Dziękuję, że jesteście ze mną'],
    ['cs', 'cp1250', 'Děkuji, že přišli'],
    ['tr', 'cp1254', 'Teşekkürler, sağ ol'],
    ['lt', 'cp1257', 'Ačiū už dainą'],
    ['es', 'cp1252', '¿Qué pasó?'],
    ['ru', 'cp1251', 'Привет'],
    ['ru', 'koi8-r', 'Привет, как дела'],
    ['el', 'cp1253', 'Ευχαριστώ'],
    ['he', 'cp1255', 'תודה רבה'],
    ['ar', 'cp1256', 'شكرا'],
    ['zh', 'gbk', '谢谢大家'],
    ['zh-TW', 'big5', '謝謝大家'],
    ['ja', 'shift_jis', 'こんばんは'],
    ['ja', 'euc-jp', 'こんばんは'],
    ['ko', 'cp949', '감사합니다'],
  ])('lets the language %s settle that a line is in %s', async (language, encoding, line) => {
    expect(await wholeText(await fileOf(iconv.encode(line, encoding), { language }))).toBe(line);
  });

  test('loses one letter to one stray byte', async () => {
    const bytes = Buffer.concat([Buffer.from('Caf\xe9 ', 'latin1'), Buffer.from('夜に駆ける')]);
    expect(await wholeText(await fileOf(bytes))).toBe('Caf\ufffd 夜に駆ける');
  });

  test('refuses what is not text', async () => {
    await expect(fileOf(Buffer.alloc(300))).rejects.toThrow('not a text file');
  });
});

test('lines are the same wherever the pieces end, and however the lines do', () =>
  fc.assert(
    fc.asyncProperty(
      fc.array(fc.string({ unit: fc.constantFrom('a', ' ', 'é', '歌', '🎤'), minLength: 1 })),
      fc.constantFrom('\n', '\r\n', '\r'),
      fc.integer({ min: 4, max: 9 }),
      async (lines, end, size) => {
        const read = await all(linesOf(await fileOf(lines.join(end), {}, size)));
        expect(read).toEqual(lines.map((text, index) => ({ line: index + 1, text })));
      },
    ),
    SEEDED,
  ));

describe('rows', () => {
  test('come back as a spreadsheet wrote them', () => {
    const cell = fc
      .string({ unit: fc.constantFrom('a', '"', ',', ';', '\n', '歌') })
      .map((text) => `x${text}x`);
    return fc.assert(
      fc.asyncProperty(
        fc.array(fc.tuple(cell, cell, cell), { minLength: 2 }),
        fc.constantFrom(',', ';', '\t', '|'),
        async (rows, separator) => {
          const quoted = rows.map((row) =>
            row.map((text) => `"${text.replaceAll('"', '""')}"`).join(separator),
          );
          const read = await all(rowsOf(await fileOf(quoted.join('\r\n'))));
          expect(read.map(({ cells }) => cells)).toEqual(rows);
        },
      ),
      SEEDED,
    );
  });

  test('keep their line numbers past empty rows and long cells', async () => {
    const read = await all(rowsOf(await fileOf('sep=;\na;b\n;\n"one\ntwo";c\nd; e ;f\n')));
    expect(read).toEqual([
      { line: 2, cells: ['a', 'b'], text: 'a;b' },
      { line: 4, cells: ['one\ntwo', 'c'], text: '"one\ntwo";c' },
      { line: 6, cells: ['d', 'e', 'f'], text: 'd; e ;f' },
    ]);
  });

  test('after a quote that is never closed are all kept', async () => {
    const read = await all(rowsOf(await fileOf('a,b\n1,"open\n2,next\n')));
    expect(read.map(({ cells }) => cells[0])).toEqual(['a', '1', '2']);
  });

  test('are not seen in a list that has a comma here and there', () => {
    expect(separatorOf({ head: 'one\ntwo, three\nfour\nfive\n' })).toBeUndefined();
  });
});
