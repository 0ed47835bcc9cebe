import { type ChatMessage, cleanText } from '#libs/contracts';

/** One thing that a chat file records. */
export type ChatEvent =
  | { readonly message: ChatMessage; readonly id?: string }
  /** A moderator took down the message with this id. */
  | { readonly removed: string }
  /** A moderator took down all that this author had written. */
  | { readonly silenced: string }
  /** A line or a stretch that could not be read. */
  | { readonly damaged: true };

/** Viewers' text as Postgres takes it. The file keeps all of it. */
export function clipped(text: string, length: number): string {
  return cleanText(text.slice(0, length));
}

/** Three times the 350 characters of YouTube's dearest paid message, as emoji take room. */
export const LONGEST_MESSAGE = 1_000;
export const LONGEST_NAME = 100;

/** From a number whose lowest three bytes are red, green and blue. */
export function colorOf(rgb: number): string {
  return `#${(rgb & 0xffffff).toString(16).padStart(6, '0')}`;
}
