import { SaxesParser } from 'saxes';
import { z } from 'zod';
import type { TextFile } from '#libs/text-files';
import { type ChatEvent, clipped, colorOf, LONGEST_MESSAGE, LONGEST_NAME } from './chat-event.js';

const MODES = { bottom: '4', top: '5', placed: '7', script: '8' };
const WHITE = 0xffffff;

/** Bilibili lets viewers' control characters through, which XML forbids. */
const FORBIDDEN = /[^\P{Cc}\t\n]/gu;

/** Reads Bilibili's `<d p="seconds,mode,size,colour,sent,pool,sender,id">` elements, which come in no order. */
export async function* readDanmaku({ pieces }: TextFile): AsyncGenerator<ChatEvent> {
  const events: ChatEvent[] = [];
  let open: { fields: string[]; text: string } | undefined;

  const parser = new SaxesParser();
  parser.on('opentag', ({ name, attributes }) => {
    if (name === 'd') open = { fields: (attributes.p ?? '').split(','), text: '' };
  });
  const hear = (text: string) => {
    if (open) open.text += text;
  };
  parser.on('text', hear);
  parser.on('cdata', hear);
  parser.on('closetag', ({ name }) => {
    if (name !== 'd' || !open) return;
    if (open.fields[1] !== MODES.script) events.push(eventOf(open.fields, open.text));
    open = undefined;
  });
  parser.on('error', () => events.push({ damaged: true }));

  for await (const piece of pieces) {
    parser.write(piece.replace(FORBIDDEN, ''));
    yield* events.splice(0);
  }
  parser.close();
  yield* events;
}

function eventOf([seconds, mode, , rgb, , , sender = '']: string[], written: string): ChatEvent {
  const time = Math.round(Number.parseFloat(seconds ?? '') * 1e3) / 1e3;
  if (!Number.isFinite(time)) return { damaged: true };
  const color = Number(rgb ?? WHITE);
  return {
    message: {
      time: Math.max(0, time),
      author: clipped(sender, LONGEST_NAME),
      text: clipped(mode === MODES.placed ? placedText(written) : written, LONGEST_MESSAGE),
      kind: 'text',
      color: color === WHITE || !Number.isInteger(color) ? undefined : colorOf(color),
      position: mode === MODES.top ? 'top' : mode === MODES.bottom ? 'bottom' : 'scroll',
    },
  };
}

/** One that is placed and moved by hand is a JSON list, whose fifth item is the text. */
function placedText(written: string): string {
  try {
    return z
      .string()
      .parse(z.array(z.unknown()).parse(JSON.parse(written))[4])
      .replaceAll('/n', '\n');
  } catch {
    return written;
  }
}
