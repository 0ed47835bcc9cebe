// A long stream's chat: the memory that importing it takes, and how soon any minute of it is served.
import { copyFileSync, createWriteStream, mkdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { ListChat } from '#libs/contracts';
import { table } from '../../cli/src/output.js';
import { clip } from '../../test/support/clips.js';
import { footprintsOf } from '../harness/memory.js';
import { TrialStack } from '../harness/trial-stack.js';
import { chatLine } from './chat-lines.js';

const MINUTES = 240;
const LIMIT_MS = 50;
/** Ten times the messages may take this much more memory, which leaves room for the collector's moods. */
const LEVEL = 1.5;

/** The baseline is a chat of a tenth the size. */
export async function measureChat(messages = 200_000): Promise<void> {
  const [small, large] = [await measure(Math.ceil(messages / 10)), await measure(messages)];
  const headings = [
    'MESSAGES',
    'FILE, MB',
    'IMPORT, S',
    'COMMAND, MB',
    'CATALOG, MB',
    'MEDIAN MINUTE, MS',
    'SLOWEST, MS',
  ];
  console.log(
    table(
      headings,
      [small, large].map((figures) => Object.values(figures).map(Math.round)),
    ),
  );
  if (large.command > LEVEL * small.command || large.catalog > LEVEL * small.catalog) {
    throw new Error('Memory grew with the chat.');
  }
  if (large.slowest >= LIMIT_MS) throw new Error(`A minute took ${LIMIT_MS} ms or more.`);
}

async function measure(messages: number) {
  const stack = await TrialStack.start({ without: ['catalog', 'download'] });
  try {
    const catalog = await stack.run('catalog');
    const folder = stack.folder.file('brought');
    const chat = await writeStream(folder, messages);

    const startedAt = performance.now();
    const command = stack.spawn(['import', folder]);
    let peaks = [0, 0];
    const sampler = setInterval(() => {
      peaks = footprintsOf([command.pid, catalog.pid]).map(({ rss }, at) => Math.max(rss, peaks[at] ?? 0));
    }, 250);
    const { code, stdout, stderr } = await command.ended.finally(() => clearInterval(sampler));
    if (code !== 0) throw new Error(`The import failed: ${stdout}${stderr}`);
    const seconds = (performance.now() - startedAt) / 1_000;

    const times = await timeEachMinute(stack, messages);
    return {
      messages,
      megabytes: statSync(chat).size / 1e6,
      seconds,
      command: peaks[0] ?? 0,
      catalog: peaks[1] ?? 0,
      median: times[MINUTES / 2] ?? 0,
      slowest: times.at(-1) ?? 0,
    };
  } finally {
    await stack.stop();
  }
}

/** Resolves to the chat's path. The video is a short one, so that the import's time is the chat's. */
async function writeStream(folder: string, messages: number): Promise<string> {
  const stem = join(folder, 'A long stream [benchChat01]');
  mkdirSync(folder);
  copyFileSync(await clip(), `${stem}.webm`);
  function* lines() {
    for (let at = 0; at < messages; at++) {
      const said = { seconds: (at / messages) * MINUTES * 60, id: `m${at}`, author: `viewer${at % 5_000}` };
      yield chatLine({ ...said, text: `ぱちぱち ${at} 👏`, amount: at % 200 === 0 ? '¥500' : undefined });
    }
  }
  await pipeline(lines, createWriteStream(`${stem}.live_chat.json`));
  return `${stem}.live_chat.json`;
}

/** In milliseconds, the quickest first. Each time is for all of a minute's messages, over HTTP. */
async function timeEachMinute({ client }: TrialStack, messages: number): Promise<number[]> {
  const read = async (minute: number) => {
    let [count, cursor] = [0, ''];
    do {
      const query = { from: minute * 60, to: (minute + 1) * 60, limit: 1_000, cursor };
      const { items, next } = await client.get('/videos/youtube/benchChat01/chat', ListChat.reply, query);
      [count, cursor] = [count + items.length, next ?? ''];
    } while (cursor);
    return count;
  };
  // The first answers are spent on compiling.
  for (let round = 0; round < 5; round++) await read(0);

  const times = [];
  let served = 0;
  for (let minute = 0; minute < MINUTES; minute++) {
    const startedAt = performance.now();
    served += await read(minute);
    times.push(performance.now() - startedAt);
  }
  if (served !== messages) throw new Error(`${served} of ${messages} messages were served.`);
  return times.sort((a, b) => a - b);
}
