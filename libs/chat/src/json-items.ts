import type { TextFile } from '#libs/text-files';

/** A longer item is passed over, so that a broken file cannot fill the memory. */
const LONGEST_ITEM = 1e6;

/**
 * The texts of the objects in a JSON array, one at a time: the array that is the whole file, or the one under `field`
 * of the object that is. It follows only brackets and strings, and leaves all checking to whoever parses an item.
 */
export async function* itemTexts({ pieces }: TextFile, field: string): AsyncGenerator<string> {
  let depth = 0;
  /** The depth of the wanted array, while inside it. */
  let listDepth: number | undefined;
  let [inString, isEscaped] = [false, false];
  /** The last string at the top level, which is a field's name if a bracket follows. */
  let name = '';
  let item: string | undefined;

  for await (const piece of pieces) {
    let from = 0;
    for (let at = 0; at < piece.length; at++) {
      const character = piece[at];
      if (inString) {
        inString = isEscaped || character !== '"';
        isEscaped = !isEscaped && character === '\\';
        if (inString && depth === 1 && name.length <= field.length) name += character;
      } else if (character === '"') {
        [inString, name] = [true, ''];
      } else if (character === '{' || character === '[') {
        if (depth === listDepth) [item, from] = ['', at];
        else if (character === '[' && (depth === 0 || (depth === 1 && name === field))) listDepth = depth + 1;
        depth++;
      } else if (character === '}' || character === ']') {
        if (depth-- === listDepth) return;
        if (depth !== listDepth || item === undefined) continue;
        yield item + piece.slice(from, at + 1);
        item = undefined;
      }
    }
    item = item === undefined || item.length > LONGEST_ITEM ? undefined : item + piece.slice(from);
  }
}
