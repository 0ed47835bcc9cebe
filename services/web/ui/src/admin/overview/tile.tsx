import { Link } from 'wouter';
import { number } from '../../kit/format';
import type { Tone } from '../../kit/notice';

export function Tile({ to, name, value, tone }: { to: string; name: string; value?: number; tone?: Tone }) {
  return (
    <Link href={to} className="panel tile" data-tone={value ? tone : undefined}>
      <strong>{value === undefined ? '–' : number(value)}</strong>
      <span className="muted small">{name}</span>
    </Link>
  );
}
