import fc from 'fast-check';
import { toWebVtt } from './web-vtt.js';

const SECOND = '00:00:01.000 --> 00:00:02.000';
const srt = (words: string) => `1\n00:00:01,000 --> 00:00:02,000\n${words}\n`;
const ass = (words: string) => `Dialogue: 0,0:00:01.00,0:00:02.00,Default,,0,0,0,,${words}\n`;

test.each([
  ['srt', srt('1 < 2 & 3 > 2 --> R&amp;B'), `${SECOND}\n1 &lt; 2 &amp; 3 &gt; 2 --&gt; R&amp;B`],
  ['srt', srt('{\\an8}<font color="red"><I>oben</I></font>'), `${SECOND} line:0\n<i>oben</i>`],
  [
    'srt',
    '1\n0:00:00.5 --> 0:00:01.5\nuno\n2\n00:00:01,600-->00:00:02,000 X1:1 X2:2\ndue\n\ntre\n',
    '00:00:00.500 --> 00:00:01.500\nuno\n\n00:00:01.600 --> 00:00:02.000\ndue\ntre',
  ],
  [
    'srt',
    `${srt('1984')}\n00:03,000 --> 00:04,000\nb`,
    `${SECOND}\n1984\n\n00:00:03.000 --> 00:00:04.000\nb`,
  ],
  ['vtt', srt('SubRip by another name'), `${SECOND}\nSubRip by another name`],
  [
    'ass',
    ass('{\\k20}か{note}し, <ね>\\Nb') + ass('{\\p1}m 0 0 l 9 9{\\p0}'),
    `${SECOND}\nかし, &lt;ね&gt;\nb`,
  ],
  ['ssa', '[Events]\nFormat: End, Start, Text\nDialogue: 0:00:02.00,0:00:01.00,a', `${SECOND}\na`],
  ['srv3', '<timedtext><p t="1000" d="1000">&lt;i&gt;<br/>b</p></timedtext>', `${SECOND}\n&lt;i&gt;\nb`],
  ['ttml', '<tt><p begin="1s" end="00:00:02.000"><span>a</span></p></tt>', `${SECOND}\na`],
  ['lrc', '[ar:Someone]\n[00:01.00]a\n[00:02.00]', `${SECOND}\na`],
])('%s: %j is converted', (extension, text, cues) => {
  expect(toWebVtt(extension, text)).toBe(`WEBVTT\n\n${cues}\n`);
});

test('no words end a cue early, or pass for markup', () => {
  const words = fc
    .array(fc.constantFrom('a', '<', '>', '&', '--', '&#10;', '\n', '{\\an8}', '&lt;', '\\N'))
    .map((all) => all.join(''));
  fc.assert(
    fc.property(words, (text) => {
      const [, cue, ...others] = (toWebVtt('srt', srt(`x${text}`)) ?? '').split('\n\n');
      expect(others).toEqual([]);
      expect(cue.slice(cue.indexOf('\n'))).not.toMatch(/[<>]|&(?!amp;|lt;|gt;)/);
    }),
    { seed: 1, numRuns: 300 },
  );
});
