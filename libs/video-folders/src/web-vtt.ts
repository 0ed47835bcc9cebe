import { SaxesParser } from 'saxes';

/** The text of a subtitle file as WebVTT, which alone plays in browsers. Undefined if it cannot be converted. */
export function toWebVtt(extension: string, text: string): string | undefined {
  const cues = extension === 'srt' ? cuesOfSubRip(text) : extension === 'srv3' ? cuesOfSrv3(text) : [];
  return cues.length > 0 ? `${['WEBVTT', ...cues].join('\n\n')}\n` : undefined;
}

const SUBRIP_TIMING = /(\d+):(\d\d:\d\d)[,.](\d{3}) *--> *(\d+):(\d\d:\d\d)[,.](\d{3}).*\n/;

function cuesOfSubRip(text: string): string[] {
  return text.split(/\n\s*\n/).flatMap((block) => {
    const timing = SUBRIP_TIMING.exec(block);
    if (!timing) return [];
    const words = block
      .slice(timing.index + timing[0].length)
      .trim()
      .replaceAll('-->', '--&gt;');
    return words ? [timing[0].replace(SUBRIP_TIMING, '$1:$2.$3 --> $4:$5.$6\n') + words] : [];
  });
}

/** YouTube's own format: each `<p>` is a cue, with its start and length in milliseconds. */
function cuesOfSrv3(xml: string): string[] {
  const cues: string[] = [];
  let words = '';
  const parser = new SaxesParser();
  // Whatever could be read is worth having, and the file itself is kept too.
  parser.on('error', () => undefined);
  parser.on('text', (text) => (words += text));
  parser.on('opentag', ({ name }) => {
    if (name === 'p') words = '';
    if (name === 'br') words += '\n';
  });
  parser.on('closetag', ({ name, attributes }) => {
    const [start, length] = [Number(attributes.t), Number(attributes.d)];
    const lines = words
      .replaceAll('\u200b', '')
      .split('\n')
      .map((line) => line.trim())
      .filter(Boolean);
    if (name !== 'p' || lines.length === 0 || !(start >= 0 && length > 0 && start + length < 2 ** 40)) return;
    cues.push(`${timestamp(start)} --> ${timestamp(start + length)}\n${escape(lines.join('\n'))}`);
  });
  parser.write(xml).close();
  return cues;
}

function timestamp(ms: number): string {
  return String(Math.floor(ms / 3_600_000)).padStart(2, '0') + new Date(ms).toISOString().slice(13, 23);
}

function escape(text: string): string {
  return text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;');
}
