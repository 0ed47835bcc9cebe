import type { Processing } from '#libs/contracts';
import { encoderFor } from '../encode/codecs.js';
import type { AudioProof } from '../encode/encode-audio.js';
import type { Recipe } from '../recipe/recipe.js';
import { rounded } from './check-result.js';

const PAST = { copy: 'copied', encode: 'encoded' } as const;

/** The manifest's record of how a file was made. */
export function processingOf(
  { video, audio }: Recipe,
  check: Processing['check'],
  sounds: readonly AudioProof[] = [],
): Processing {
  const settings: Processing['settings'] = {};
  if (video?.action === 'encode') {
    const { name, passes, options } = encoderFor(video);
    const { preset, still, picture } = video;
    const { pixelFormat, deinterlace } = picture;
    settings.video = { encoder: name, preset, passes, still, pixelFormat, deinterlace, ...options };
  }
  if (audio?.action === 'encode') settings.audio = { codec: audio.codec, kbps: audio.kbps };
  return {
    video: video ? PAST[video.action] : null,
    audio: audio ? PAST[audio.action] : null,
    settings,
    check:
      sounds.length > 0
        ? {
            ...check,
            lowestSoundSimilarity: rounded(Math.min(...sounds.map(({ similarity }) => similarity))),
          }
        : check,
  };
}
