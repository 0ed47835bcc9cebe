export type Query = Readonly<Record<string, string | number | boolean | null | undefined>>;

/** A path whose values each stay one segment, whatever they hold. */
export function path(parts: TemplateStringsArray, ...values: (string | number)[]): string {
  return parts.map((part, index) => part + encodeURIComponent(values[index] ?? '')).join('');
}

/** Leaves out what is empty. */
export function withQuery(address: string, query: Query = {}): string {
  const pairs = Object.entries(query)
    .filter(([, value]) => value !== undefined && value !== null && value !== '')
    .map(([name, value]) => [name, String(value)]);
  return pairs.length > 0 ? `${address}?${new URLSearchParams(pairs).toString()}` : address;
}

/** Addresses come with videos, from anyone. Only those of the web are made links. */
export function isWebAddress(text: string): boolean {
  return /^https?:\/\/[^\s/]/i.test(text);
}
