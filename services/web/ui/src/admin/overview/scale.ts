/** The least round number, of the kind 2, 4, 10 or 20, that is no less than this. Its half is whole too. */
export function roundCeiling(value: number): number {
  const magnitude = 10 ** Math.floor(Math.log10(Math.max(value, 2)));
  return magnitude * ([1, 2, 4, 6, 8].find((step) => step * magnitude >= Math.max(value, 2)) ?? 10);
}
