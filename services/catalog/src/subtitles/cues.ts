import { decodeHTML } from 'entities';
import { cleanText } from '#libs/contracts';

export interface Cue {
  readonly start: number;
  readonly end: number;
  /** Without markup. None is empty. */
  readonly lines: readonly string[];
}

const TIME = String.raw`(?:(\d{1,4}):)?(\d{1,2}):(\d{1,2})[.,](\d{1,3})`;
const TIMING = new RegExp(String.raw`^\s*${TIME}\s*-->\s*${TIME}`);
/** Ruby text only tells how to say what stands before it, and would split the word. */
const MARKUP = /<rt>[^<]*|<\/?[a-z\d][^<>]*>|\{\\[^{}]*\}/gi;

/** Reads WebVTT and SubRip. Whatever is not a cue is passed over. */
export function readCues(text: string): Cue[] {
  const cues: { start: number; end: number; lines: string[] }[] = [];
  let open: string[] | undefined;
  for (const row of text.split(/\r\n?|\n/)) {
    const timing = TIMING.exec(row);
    if (timing) {
      open = [];
      cues.push({ start: secondsOf(timing.slice(1, 5)), end: secondsOf(timing.slice(5)), lines: open });
    } else if (row === '') {
      // A row of spaces does not end a cue: automatic captions begin with one.
      open = undefined;
    } else {
      const line = cleanText(decodeHTML(row.replace(MARKUP, '')))
        .replace(/\s+/g, ' ')
        .trim();
      if (line) open?.push(line);
    }
  }
  return cues.filter(({ lines }) => lines.length > 0).sort((a, b) => a.start - b.start);
}

function secondsOf([hours = '0', minutes, seconds, fraction]: (string | undefined)[]): number {
  const whole = Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds);
  return Number(`${whole}.${fraction}`);
}
