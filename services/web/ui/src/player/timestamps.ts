/** Reads `&t=` as YouTube writes it (`90`, `90s`, `1h2m3s`), or as a clock shows it (`1:30`). */
export function parseTime(text: string): number | undefined {
  if (/^\d+(:[0-5]\d){1,2}$/.test(text))
    return text.split(':').reduce((sum, part) => sum * 60 + Number(part), 0);
  const units = /^(?:(\d+)h)?(?:(\d+)m)?(?:(\d+(?:\.\d+)?)s?)?$/.exec(text);
  if (!units || text === '') return undefined;
  const [, hours = 0, minutes = 0, seconds = 0] = units;
  const total = Number(hours) * 3_600 + Number(minutes) * 60 + Number(seconds);
  return Number.isFinite(total) ? total : undefined;
}
