import './channels.css';
import { colourOf } from '../videos/hue';

/** The archive keeps no channel pictures, so a channel is known by its first letter and a colour. */
export function Avatar({ name }: { name: string }) {
  return (
    <span className="avatar" style={{ background: colourOf(name, 0.45) }} aria-hidden>
      {/[\p{L}\p{N}]/u.exec(name)?.[0].toUpperCase() ?? '♪'}
    </span>
  );
}
