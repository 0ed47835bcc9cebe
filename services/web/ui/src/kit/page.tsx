import './page.css';
import { type ReactNode, useEffect, useId } from 'react';

interface Heading {
  readonly title: string;
  readonly lead?: ReactNode;
  readonly actions?: ReactNode;
  readonly children?: ReactNode;
}

export function useTitle(title: string | undefined): void {
  useEffect(() => {
    document.title = title ? `${title} · Reprise` : 'Reprise';
  }, [title]);
}

export function Page({ title, lead, actions, narrow, children }: Heading & { narrow?: boolean }) {
  useTitle(title);
  return (
    <div className="page" data-narrow={narrow}>
      <div className="heading">
        <div>
          <h1 dir="auto">{title}</h1>
          {lead && <p>{lead}</p>}
        </div>
        {actions && <div className="row">{actions}</div>}
      </div>
      {children}
    </div>
  );
}

export function Section({ title, lead, actions, children }: Heading) {
  const id = useId();
  return (
    <section className="stack" aria-labelledby={id}>
      <div className="heading">
        <div>
          <h2 id={id}>{title}</h2>
          {lead && <p>{lead}</p>}
        </div>
        {actions && <div className="row">{actions}</div>}
      </div>
      {children}
    </section>
  );
}

/** A few large figures, by their names. */
export function Figures({ figures }: { figures: Record<string, ReactNode> }) {
  return (
    <dl className="figures">
      {Object.entries(figures).map(([name, figure]) => (
        <div key={name}>
          <dt>{name}</dt>
          <dd>{figure}</dd>
        </div>
      ))}
    </dl>
  );
}

/** Names and values. One with no value is left out. */
export function Facts({ facts }: { facts: Record<string, ReactNode> }) {
  return (
    <dl className="facts">
      {Object.entries(facts)
        .filter(([, fact]) => Boolean(fact))
        .map(([name, fact]) => (
          <div key={name}>
            <dt>{name}</dt>
            <dd>{fact}</dd>
          </div>
        ))}
    </dl>
  );
}

interface TabsProps<Value> {
  readonly label: string;
  readonly tabs: readonly { value: Value; text: string; count?: number }[];
  readonly current: Value;
  readonly onChoose: (value: Value) => void;
}

/** Chooses which part of a list is shown. */
export function Tabs<Value extends string>({ label, tabs, current, onChoose }: TabsProps<Value>) {
  return (
    <fieldset className="tabs" aria-label={label}>
      {tabs.map(({ value, text, count }) => (
        <button key={value} type="button" aria-pressed={value === current} onClick={() => onChoose(value)}>
          {text} {count !== undefined && <span>{count.toLocaleString('en')}</span>}
        </button>
      ))}
    </fieldset>
  );
}
