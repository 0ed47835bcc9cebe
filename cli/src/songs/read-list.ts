import { parse } from 'node:path';
import { type Read, readWantedLists } from '#libs/songs';
import { describeError } from '#libs/runtime';
import { openText, type TextFile } from '#libs/text-files';
import { note } from '../output.js';

export interface ReadOptions {
  readonly encoding?: string;
}

const MOST_NOTES = 10;

/** Reads a file that a person brought, and names it in whatever there is to say about it. */
export async function readFileAs<T>(
  path: string,
  { encoding }: ReadOptions,
  read: (file: TextFile) => Promise<T>,
): Promise<T> {
  const onGuess = (guess: string) => note(`${path}: read as ${guess}. If that is wrong, give --encoding.`);
  try {
    return await read(await openText(path, { encoding, onGuess }));
  } catch (cause) {
    throw new Error(`${path}: ${describeError(cause)}`, { cause });
  }
}

export async function readList<T>(
  path: string,
  options: ReadOptions,
  read: (file: TextFile) => Promise<Read<T>>,
): Promise<T[]> {
  const { items, passedOver } = await readFileAs(path, options, read);
  for (const fault of passedOver.slice(0, MOST_NOTES)) note(`${path}: ${fault}, and is passed over.`);
  if (passedOver.length > MOST_NOTES) note(`${path}: so are ${passedOver.length - MOST_NOTES} more.`);
  return items;
}

export const readWanted = (path: string, options: ReadOptions) =>
  readList(path, options, (file) => readWantedLists(file, parse(path).name));
