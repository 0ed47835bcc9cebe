/** A colour that is the same for a name each time, for what has no picture of its own. */
export function colourOf(name: string, lightness: number): string {
  const hue = Array.from(name).reduce((sum, letter) => (sum * 31 + (letter.codePointAt(0) ?? 0)) % 360, 7);
  return `oklch(${lightness} 0.09 ${hue})`;
}
