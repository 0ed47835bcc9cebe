import './fields.css';
import { type ComponentProps, type ReactNode, useId } from 'react';

interface Labels {
  readonly label: string;
  readonly hint?: ReactNode;
}

type Control = (ids: { id: string; 'aria-describedby'?: string }) => ReactNode;

function Field({ label, hint, children }: Labels & { children: Control }) {
  const id = useId();
  const hintId = hint ? `${id}-hint` : undefined;
  return (
    <div className="field">
      <label htmlFor={id}>{label}</label>
      {children({ id, 'aria-describedby': hintId })}
      {hint && <p id={hintId}>{hint}</p>}
    </div>
  );
}

export function Input({ label, hint, ...input }: Labels & ComponentProps<'input'>) {
  return <Field {...{ label, hint }}>{(ids) => <input autoComplete="off" {...ids} {...input} />}</Field>;
}

export function TextArea({ label, hint, ...input }: Labels & ComponentProps<'textarea'>) {
  return <Field {...{ label, hint }}>{(ids) => <textarea rows={3} {...ids} {...input} />}</Field>;
}

/** The words for each value. A map keeps its order even where values are numbers. */
export type Choices = Readonly<Record<string, string>> | Map<string, string>;

export function Select({
  label,
  hint,
  choices,
  ...input
}: Labels & { choices: Choices } & ComponentProps<'select'>) {
  return (
    <Field {...{ label, hint }}>
      {(ids) => (
        <select {...ids} {...input}>
          {(choices instanceof Map ? [...choices] : Object.entries(choices)).map(([value, words]) => (
            <option key={value} value={value}>
              {words}
            </option>
          ))}
        </select>
      )}
    </Field>
  );
}

/** With `role="switch"` it looks like one, for a setting that takes effect at once. */
export function Checkbox({ label, hint, ...input }: Labels & ComponentProps<'input'>) {
  return (
    <label className="checkbox">
      <input type="checkbox" {...input} />
      <span>
        {label}
        {hint && <small>{hint}</small>}
      </span>
    </label>
  );
}

/** Fields side by side, as far as there is room. */
export function FieldRow({ legend, children }: { legend?: string; children: ReactNode }) {
  return (
    <fieldset className="field-row">
      {legend && <legend>{legend}</legend>}
      {children}
    </fieldset>
  );
}
