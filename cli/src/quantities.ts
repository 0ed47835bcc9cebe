// Spans of time and rates, as people type and read them.
import { InvalidArgumentError } from 'commander';

const SECONDS_IN = { d: 86_400, h: 3_600, m: 60, s: 1 };
const SPAN = /^(?:([\d.]+)d)?(?:([\d.]+)h)?(?:([\d.]+)m(?:in)?)?(?:([\d.]+)s)?$/;
const RATE = /^([\d.]+)([kmg]?)(?:b(?:\/s)?)?$/;

/** Such as `3h`, `1h30m` or `45s`. A bare number could mean any of them, so only 0 may stand alone. */
export function parseSpan(typed: string): number {
  const text = typed.toLowerCase().replaceAll(' ', '');
  if (text === '0') return 0;
  const counts = text ? SPAN.exec(text)?.slice(1) : undefined;
  const seconds = Object.values(SECONDS_IN).reduce(
    (sum, unit, at) => sum + unit * Number(counts?.[at] ?? 0),
    0,
  );
  if (counts && Number.isFinite(seconds)) return seconds;
  throw new InvalidArgumentError('Give a time with its unit, such as 45s, 30m, 3h or 1d.');
}

export function formatSpan(seconds: number): string {
  let left = seconds;
  const parts = Object.entries(SECONDS_IN).map(([name, unit]) => {
    const count = unit === 1 ? Number(left.toFixed(3)) : Math.floor(left / unit);
    left -= count * unit;
    return count > 0 ? `${count}${name}` : '';
  });
  return parts.join('') || '0s';
}

/** Bytes a second, such as `500K` or `2MB/s`, in powers of 1,000. */
export function parseRate(typed: string): number {
  const [, count, prefix = ''] = RATE.exec(typed.toLowerCase().replaceAll(' ', '')) ?? [];
  const bytes = Math.round(Number(count) * 1_000 ** ['', 'k', 'm', 'g'].indexOf(prefix));
  if (Number.isFinite(bytes)) return bytes;
  throw new InvalidArgumentError('Give bytes a second, such as 500K or 2M.');
}

export function counted(count: number, noun: string): string {
  return `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`;
}
