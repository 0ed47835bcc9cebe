import { buffer } from 'node:stream/consumers';
import { MANIFEST_NAME, Side, STATE_NAME } from '#libs/contracts';
import type { Bucket } from '#libs/object-store';
import type { Dice } from './dice.js';

export const HARMS = ['flip', 'remove', 'roll back'] as const;
export type Harm = (typeof HARMS)[number];

export interface Blow {
  readonly harm: Harm;
  readonly side: Side;
  readonly key: string;
}

/**
 * Two files of one video are struck. A file that both sides lost would be gone for good, so only a manifest or a
 * state, of which the catalog has a third copy, may be struck on both. Only a state has an earlier self to go back to.
 */
export function chooseBlows(keys: readonly string[], dice: Dice): Blow[] {
  return dice
    .shuffle(keys)
    .slice(0, 2)
    .flatMap((key) => {
      const isState = key.endsWith(`/${STATE_NAME}`);
      const mostSides = isState || key.endsWith(`/${MANIFEST_NAME}`) ? 2 : 1;
      const harms = HARMS.filter((harm) => isState || harm !== 'roll back');
      return dice
        .shuffle(Side.options)
        .slice(0, 1 + dice.below(mostSides))
        .flatMap((side) =>
          dice
            .shuffle(harms)
            .slice(0, 1)
            .map((harm) => ({ harm, side, key })),
        );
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
