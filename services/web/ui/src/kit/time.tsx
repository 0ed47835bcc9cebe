import { useEffect, useState } from 'react';
import { fromNow, moment } from './format';

/** How long ago, or how soon. It keeps up with the clock. */
export function When({ at }: { at: string }) {
  const [now, setNow] = useState(Date.now);
  const isNear = Math.abs(Date.parse(at) - now) < 120_000;

  useEffect(() => {
    const tick = () => setNow(Date.now());
    const timers = [setTimeout(tick), setInterval(tick, isNear ? 1_000 : 60_000)];
    return () => timers.forEach(clearTimeout);
  }, [at, isNear]);

  return (
    <time dateTime={at} title={moment(at)}>
      {fromNow(at, now)}
    </time>
  );
}
