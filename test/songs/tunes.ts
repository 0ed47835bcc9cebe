import { generate } from '../support/clips.js';

/** Fifteen seconds of two voices, whose notes follow from the seed. */
export function tune(seed: number, extension: 'mp3' | 'ogg' | 'webm', filters = 'anull'): Promise<string> {
  const voice = (base: number, pace: number) =>
    `sin(2*PI*t*${base}*pow(2,mod(floor(pow(floor(t*${pace})+${seed * 31},2)/${7 + seed}),12)/12))`;
  const source = `aevalsrc='0.3*(${voice(220, 3)}+${voice(440, 2)})':s=16000:d=15`;
  const codec = extension === 'mp3' ? 'libmp3lame' : 'libopus';
  return generate(extension, ['-f', 'lavfi', '-i', source, '-af', filters, '-c:a', codec, '-b:a', '32k']);
}
