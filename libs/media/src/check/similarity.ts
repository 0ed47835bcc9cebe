import { GLIMPSE_SIDE } from './glimpses.js';

const BLOCK = 8;
const AREA = BLOCK ** 2;
const MEAN_STABILISER = (0.01 * 255) ** 2;
const VARIANCE_STABILISER = (0.03 * 255) ** 2;

/** The SSIM of two glimpses: 1 for the same picture, and near 0 for unrelated ones. */
export function similarity(a: Uint8Array, b: Uint8Array): number {
  let total = 0;
  for (let top = 0; top < GLIMPSE_SIDE; top += BLOCK) {
    for (let left = 0; left < GLIMPSE_SIDE; left += BLOCK) {
      total += blockSimilarity(a, b, top * GLIMPSE_SIDE + left);
    }
  }
  return total / (GLIMPSE_SIDE / BLOCK) ** 2;
}

function blockSimilarity(a: Uint8Array, b: Uint8Array, corner: number): number {
  let sumA = 0;
  let sumB = 0;
  let squares = 0;
  let products = 0;
  for (let pixel = 0; pixel < AREA; pixel++) {
    const at = corner + Math.floor(pixel / BLOCK) * GLIMPSE_SIDE + (pixel % BLOCK);
    const x = a[at] ?? 0;
    const y = b[at] ?? 0;
    sumA += x;
    sumB += y;
    squares += x * x + y * y;
    products += x * y;
  }
  const squaredMeans = (sumA ** 2 + sumB ** 2) / AREA ** 2;
  const meanProduct = (sumA * sumB) / AREA ** 2;
  const brightness = (2 * meanProduct + MEAN_STABILISER) / (squaredMeans + MEAN_STABILISER);
  const covariance = products / AREA - meanProduct;
  const variances = squares / AREA - squaredMeans;
  return (brightness * (2 * covariance + VARIANCE_STABILISER)) / (variances + VARIANCE_STABILISER);
}
