import { decodeHTML } from 'entities';
import { SaxesParser } from 'saxes';

interface Cue {
  /** In milliseconds. */
  readonly start: number;
  readonly end: number;
  /** With the markup of its own format, which is SubRip's or ASS's if it has any. */
  readonly text: string;
}

const READERS: Readonly<Record<string, (text: string) => Cue[]>> = {
  vtt: cuesOfSubRip,
  srt: cuesOfSubRip,
  ass: cuesOfAss,
  ssa: cuesOfAss,
  srv3: cuesOfTimedText,
  ttml: cuesOfTimedText,
  lrc: cuesOfLyrics,
};
const LATEST_MS = 2 ** 40;
/** How long the last line of some lyrics stays. */
const LAST_LINE_MS = 5_000;

/** The text of a subtitle file as WebVTT, which alone plays in browsers. Undefined if it holds no cue. */
export function toWebVtt(extension: string, text: string): string | undefined {
  if (/^\s*WEBVTT\b/.test(text)) return text.trimStart();
  const cues = (READERS[extension]?.(text) ?? [])
    .filter(({ start, end }) => start >= 0 && end >= start && end < LATEST_MS)
    .toSorted((a, b) => a.start - b.start)
    .flatMap(({ start, end, text: words }) => {
      const payload = payloadOf(words);
      return payload ? `${timestamp(start)} --> ${timestamp(end)}${placeOf(words)}\n${payload}` : [];
    });
  // ASS draws a line once for each of its layers.
  return cues.length > 0 ? `${['WEBVTT', ...new Set(cues)].join('\n\n')}\n` : undefined;
}

const TIME = String.raw`(?:\d+:)?\d{1,2}:\d{1,2}(?:[,.:]\d+)?`;
const SUBRIP_TIMING = new RegExp(String.raw`^\s*(${TIME})\s*-+>\s*(${TIME})`);

/** A cue runs to the next timing, since people leave out the empty line before one, and put others inside. */
function cuesOfSubRip(text: string): Cue[] {
  const cues: { start: number; end: number; lines: string[] }[] = [];
  for (const line of text.split('\n')) {
    const [, start, end] = SUBRIP_TIMING.exec(line) ?? [];
    const lines = cues.at(-1)?.lines ?? [];
    if (!start || !end) lines.push(line);
    else {
      if (/^\s*\d+\s*$/.test(lines.at(-1) ?? '')) lines.pop();
      cues.push({ start: msOf(start), end: msOf(end), lines: [] });
    }
  }
  return cues.map(({ lines, ...times }) => ({
    ...times,
    text: lines.join('\n').replace(/\\N|<br\s*\/?>/g, '\n'),
  }));
}

function cuesOfAss(text: string): Cue[] {
  const events = text.slice(Math.max(0, text.search(/^\[events\]/im)));
  const format =
    /^Format:(.*)$/im.exec(events)?.[1] ?? 'Layer,Start,End,Style,Name,MarginL,MarginR,MarginV,Effect,Text';
  const columns = format.split(',').map((name) => name.trim().toLowerCase());
  return [...events.matchAll(/^Dialogue:(.*)$/gim)].map(([, line = '']) => {
    const cells = line.split(',');
    const time = (name: string) => msOf(cells[columns.indexOf(name)]?.trim() ?? '');
    const words = cells
      .slice(columns.length - 1)
      .join(',')
      // Between `\p1` and `\p0` is a drawing.
      .replace(/\{[^{}]*\\p[1-9][^{}]*\}.*?(?=\{[^{}]*\\p0|$)/g, '')
      .replace(/\{(?!\\)[^{}]*\}/g, '')
      .replaceAll('\\N', '\n')
      .replace(/\\[nh]/g, ' ');
    return { start: time('start'), end: time('end'), text: escape(words) };
  });
}

/** In TTML and in YouTube's srv3, each `<p>` is a cue. The second gives its start and length in milliseconds. */
function cuesOfTimedText(xml: string): Cue[] {
  const cues: Cue[] = [];
  let words = '';
  const parser = new SaxesParser();
  // Whatever could be read is worth having, and the file itself is kept too.
  parser.on('error', () => undefined);
  parser.on('text', (text) => (words += text));
  parser.on('opentag', ({ name }) => {
    if (/(^|:)p$/.test(name)) words = '';
    if (/(^|:)br$/.test(name)) words += '\n';
  });
  parser.on('closetag', ({ name, attributes: { t, d, begin = '', end, dur = '' } }) => {
    if (!/(^|:)p$/.test(name)) return;
    const start = t ? Number(t) : msOf(begin);
    cues.push({ start, end: end ? msOf(end) : start + (d ? Number(d) : msOf(dur)), text: escape(words) });
  });
  parser.write(xml).close();
  return cues;
}

/** `[01:02.50]Words`. A line lasts until the next, and a chorus has several times. */
function cuesOfLyrics(text: string): Cue[] {
  const stamp = new RegExp(String.raw`\[(${TIME})\]`, 'g');
  const lines = text
    .split('\n')
    .flatMap((line) => {
      const words = escape(line.replace(stamp, '').replace(/<[\d:.]+>/g, ''));
      return [...line.matchAll(stamp)].map(([, time = '']) => ({ start: msOf(time), text: words }));
    })
    .toSorted((a, b) => a.start - b.start);
  return lines.map((line, at) => ({ ...line, end: lines[at + 1]?.start ?? line.start + LAST_LINE_MS }));
}

/** `1:02:03,5`, `02:03.50` or `3.5s`. NaN for anything else. */
function msOf(time: string): number {
  const clock = time
    .replace(/s$/, '')
    .replace(/^(\d+:\d+:\d+):/, '$1.')
    .replace(',', '.');
  if (!/^[\d:.]+$/.test(clock)) return Number.NaN;
  return Math.round(clock.split(':').reduce((sum, part) => sum * 60 + Number(part), 0) * 1000);
}

/** Bold, italics and underlining are WebVTT's too. Other markup goes, and any other `<` is a character. */
function payloadOf(text: string): string {
  return text
    .replace(/\{\\[^{}]*\}|<\/?(?:font|span|s)\b[^<>]*>|\u200b/gi, '')
    .split(/(<\/?[biu]>)/i)
    .map((piece, at) =>
      at % 2 ? piece.toLowerCase() : escape(piece.replace(/&#?\w+;/g, (entity) => decodeHTML(entity))),
    )
    .join('')
    .split(/[\r\n]/)
    .map((line) => line.trim())
    .filter(Boolean)
    .join('\n')
    .replaceAll('-->', '--&gt;');
}

/** `{\an8}` places a cue by the keys of a number pad, so as not to cover words in the picture. */
function placeOf(text: string): string {
  const key = Number(/\{[^{}]*\\an([1-9])/.exec(text)?.[1] ?? 2) - 1;
  return `${['', ' line:50%', ' line:0'][Math.floor(key / 3)]}${[' align:left', '', ' align:right'][key % 3]}`;
}

function timestamp(ms: number): string {
  return String(Math.floor(ms / 3_600_000)).padStart(2, '0') + new Date(ms).toISOString().slice(13, 23);
}

function escape(text: string): string {
  return text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;');
}
