import { type PointerEvent, useState } from 'react';
import { day } from '../../kit/format';
import { roundCeiling } from './scale';

interface ChartProps {
  readonly title: string;
  /** Bars for what each day added, an area for a running total. */
  readonly kind: 'bars' | 'area';
  readonly points: readonly { day: string; value: number }[];
  readonly format: (value: number) => string;
}

export function Chart({ title, kind, points, format }: ChartProps) {
  const [pointed, setPointed] = useState<number>();
  const values = points.map(({ value }) => value);
  const top = roundCeiling(Math.max(...values));
  const y = (value: number) => 100 - (100 * value) / top;
  const headline = kind === 'bars' ? values.reduce((sum, value) => sum + value, 0) : (values.at(-1) ?? 0);
  const shown = points[pointed ?? -1];
  const line = values.map((value, index) => `${index === 0 ? 0 : index + 1},${y(value)}`).join(' ');

  function point({ clientX, currentTarget }: PointerEvent) {
    const { left, width } = currentTarget.getBoundingClientRect();
    setPointed(Math.floor(((clientX - left) / width) * points.length));
  }

  return (
    <figure className="panel chart">
      <figcaption>
        <span className="muted small">{shown ? `${title}, ${day(shown.day)}` : title}</span>
        <strong>{format(shown?.value ?? headline)}</strong>
      </figcaption>
      <div className="chart-scale" aria-hidden>
        {[top, top / 2, 0].map((value) => (
          <span key={value}>{format(value)}</span>
        ))}
      </div>
      <svg
        viewBox={`0 0 ${points.length} 100`}
        preserveAspectRatio="none"
        aria-hidden
        onPointerMove={point}
        onPointerLeave={() => setPointed(undefined)}
      >
        <path
          className="chart-grid"
          d={[0, 50, 100].map((level) => `M0 ${level}H${points.length}`).join('')}
        />
        {shown && <rect className="chart-pointer" x={pointed} width={1} height={100} />}
        {kind === 'bars' ? (
          values.map((value, index) => (
            <rect
              key={index}
              className="chart-bar"
              x={index + 0.15}
              width={0.7}
              y={y(value)}
              height={100 - y(value)}
            />
          ))
        ) : (
          <>
            <polygon className="chart-area" points={`0,100 ${line} ${points.length},100`} />
            <polyline className="chart-line" points={line} />
          </>
        )}
      </svg>
      <div className="chart-days" aria-hidden>
        {[points[0], points.at(-1)].map((end, index) => end && <span key={index}>{day(end.day)}</span>)}
      </div>
      <ul className="unseen">
        {points.map((each) => (
          <li key={each.day}>
            {day(each.day)}: {format(each.value)}
          </li>
        ))}
      </ul>
    </figure>
  );
}
