import { useSyncExternalStore } from 'react';
import { parse } from '../api/client';

/** A value that lives outside any component. */
export class Store<Value> {
  private readonly listeners = new Set<() => void>();

  constructor(private value: Value) {}

  readonly get = (): Value => this.value;

  readonly subscribe = (listener: () => void) => {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  };

  set(value: Value): void {
    this.value = value;
    for (const listener of this.listeners) listener();
  }
}

/** A value that this browser remembers, and that its tabs share. Where storage is refused, it lasts for the visit. */
export class Remembered<Value> extends Store<Value> {
  private readonly key: string;

  constructor(name: string, initial: Value) {
    super(initial);
    this.key = `reprise.${name}`;
    const recall = () =>
      attempt(() => super.set(parse<Value | null>(localStorage.getItem(this.key) ?? '') ?? initial));
    recall();
    addEventListener('storage', ({ key }) => key === this.key && recall());
  }

  override set(value: Value): void {
    super.set(value);
    attempt(() => localStorage.setItem(this.key, JSON.stringify(value)));
  }
}

/** Whether it worked. Storage may be full or forbidden, or hold something else. */
export function attempt(access: () => void): boolean {
  try {
    access();
    return true;
  } catch {
    return false;
  }
}

export function useStore<Value>(store: Store<Value>): Value {
  return useSyncExternalStore(store.subscribe, store.get);
}
