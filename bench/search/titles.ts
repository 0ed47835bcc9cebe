import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { z } from 'zod';
import { Text } from '#libs/contracts';

const Title = z.object({ id: Text, title: Text, talent: Text, publishedAt: z.iso.datetime() });
export type Title = z.infer<typeof Title>;

/** One JSON object a line, gzipped or not. Of lines with one id, the last counts. */
export function readTitles(path: string): Title[] {
  const bytes = readFileSync(path);
  const lines = (path.endsWith('.gz') ? gunzipSync(bytes) : bytes).toString().split('\n');
  const titles = lines.flatMap((line, at) => {
    try {
      return line.trim() ? [Title.parse(JSON.parse(line))] : [];
    } catch (cause) {
      throw new Error(`${path}, line ${at + 1}: expected {id, title, talent, publishedAt}.`, { cause });
    }
  });
  return [...new Map(titles.map((title) => [title.id, title])).values()];
}
