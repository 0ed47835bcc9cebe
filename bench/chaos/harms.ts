import { buffer } from 'node:stream/consumers';
import { MANIFEST_NAME, Side } from '#libs/contracts';
import type { Bucket } from '#libs/object-store';
import type { Dice } from './dice.js';

export type Harm = 'flip' | 'remove' | 'roll back';

export interface Blow {
  readonly harm: Harm;
  readonly side: Side;
  readonly key: string;
}

/**
 * Two files of one video are struck, and the state is rolled back if that is asked for. A file that both sides lost
 * would be gone for good, so only a manifest or a state, of which the catalog has a third copy, may be struck on both.
 */
export function chooseBlows(
  stateKey: string,
  keys: readonly string[],
  rollsBack: boolean,
  dice: Dice,
): Blow[] {
  const struck = rollsBack ? [stateKey, ...dice.shuffle(keys)] : dice.shuffle([stateKey, ...keys]);
  return struck.slice(0, 2).flatMap((key) => {
    const mostSides = key === stateKey || key.endsWith(`/${MANIFEST_NAME}`) ? 2 : 1;
    const harm = (): Harm =>
      rollsBack && key === stateKey ? 'roll back' : dice.below(2) ? 'flip' : 'remove';
    return dice
      .shuffle(Side.options)
      .slice(0, 1 + dice.below(mostSides))
      .map((side) => ({ harm: harm(), side, key }));
  });
}

export async function strike(
  bucket: Bucket,
  { harm, key }: Blow,
  earlier: Buffer,
  dice: Dice,
): Promise<void> {
  if (harm === 'remove') return bucket.remove([key]);
  const bytes = harm === 'flip' ? await buffer(await bucket.read(key)) : earlier;
  if (harm === 'flip') {
    const at = dice.below(bytes.length);
    bytes.writeUInt8(bytes.readUInt8(at) ^ (1 << dice.below(8)), at);
  }
  await bucket.put(key, [bytes]);
}
