/** Sound is compared in mono at this rate, which holds its pitch and its rhythm. */
export const HEARD_RATE = 8_000;

const SLICE = 256;
/** Slices overlap by half, so one begins every 16 ms. */
const HOP = SLICE / 2;
const BANDS = SLICE / 4;
/** The energy of a slice that is all but silent. What lies below it counts for nothing. */
const QUIET = 2_000 ** 2;

const TAPER = Float64Array.from({ length: SLICE }, (_, at) => Math.sin((Math.PI * at) / SLICE) ** 2);
const COSINES = Float64Array.from({ length: SLICE }, (_, at) => Math.cos((2 * Math.PI * at) / SLICE));
const SINES = Float64Array.from({ length: SLICE }, (_, at) => -Math.sin((2 * Math.PI * at) / SLICE));
const BIT_REVERSED = Uint8Array.from({ length: SLICE }, (_, at) =>
  Number.parseInt(at.toString(2).padStart(Math.log2(SLICE), '0').split('').toReversed().join(''), 2),
);

/**
 * 1 when `made` is heard somewhere in `source`, which may be a little longer, and near 0 for another pitch, another
 * rhythm or silence. Codecs keep the strength of each band but not the wave itself, so the bands are compared.
 */
export function soundSimilarity(source: Int16Array, made: Int16Array): number {
  const [wanted, heard] = [spectrogram(source), spectrogram(made)];
  const floor = (QUIET * heard.length) / BANDS;
  let best = 0;
  for (let shift = 0; shift + heard.length <= wanted.length; shift += BANDS) {
    let [shared, total] = [floor, floor];
    for (let at = 0; at < heard.length; at++) {
      const a = wanted[shift + at] ?? 0;
      const b = heard[at] ?? 0;
      shared += 2 * a * b;
      total += a * a + b * b;
    }
    best = Math.max(best, total > 0 ? shared / total : 1);
  }
  return best;
}

/** The strength of each band of 62 Hz, slice after slice. */
function spectrogram(samples: Int16Array): Float64Array {
  const slices = Math.max(0, Math.floor((samples.length - SLICE) / HOP) + 1);
  const strengths = new Float64Array(slices * BANDS);
  const [real, imaginary] = [new Float64Array(SLICE), new Float64Array(SLICE)];
  const energy = (bin: number) => (real[bin] ?? 0) ** 2 + (imaginary[bin] ?? 0) ** 2;
  for (let slice = 0; slice < slices; slice++) {
    for (let at = 0; at < SLICE; at++)
      real[BIT_REVERSED[at] ?? 0] = (samples[slice * HOP + at] ?? 0) * (TAPER[at] ?? 0);
    transform(real, imaginary.fill(0));
    // The lowest band stays empty: it holds any steady offset, which Opus removes.
    for (let band = 1; band < BANDS; band++)
      strengths[slice * BANDS + band] = Math.sqrt(energy(2 * band) + energy(2 * band + 1));
  }
  return strengths;
}

/** The fast Fourier transform, in place, of samples in bit-reversed order. */
function transform(real: Float64Array, imaginary: Float64Array): void {
  for (let half = 1; half < SLICE; half *= 2) {
    for (let pair = 0; pair < SLICE / 2; pair++) {
      const within = pair % half;
      const a = 2 * pair - within;
      const b = a + half;
      const cosine = COSINES[(within * SLICE) / (2 * half)] ?? 0;
      const sine = SINES[(within * SLICE) / (2 * half)] ?? 0;
      const x = (real[b] ?? 0) * cosine - (imaginary[b] ?? 0) * sine;
      const y = (real[b] ?? 0) * sine + (imaginary[b] ?? 0) * cosine;
      real[b] = (real[a] ?? 0) - x;
      imaginary[b] = (imaginary[a] ?? 0) - y;
      real[a] = (real[a] ?? 0) + x;
      imaginary[a] = (imaginary[a] ?? 0) + y;
    }
  }
}
