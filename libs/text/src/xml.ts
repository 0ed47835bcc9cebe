import { escapeUTF8 } from 'entities/escape';

/** A name that begins with `@` is an attribute, and `#text` is the text beside them. A list repeats its element. */
export interface XmlElement {
  readonly [name: string]: XmlValue | readonly XmlValue[];
}
/** What is null or undefined is left out. */
type XmlValue = XmlElement | string | number | null | undefined;

/** XML cannot hold these even as references, and one of them would make a reader refuse the whole file. */
const FORBIDDEN = /[^\t\n\r\u0020-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;

export function xmlDocument(root: XmlElement): string {
  return `<?xml version="1.0" encoding="UTF-8"?>\n${childrenOf(root, '')}`.replace(FORBIDDEN, '');
}

function childrenOf(parent: XmlElement, indent: string): string {
  return Object.entries(parent)
    .filter(([name]) => !/^[@#]/.test(name))
    .flatMap(([name, values]) => [values].flat().map((value) => elementOf(name, value, indent)))
    .join('');
}

function elementOf(name: string, value: XmlValue, indent: string): string {
  if (value === null || value === undefined) return '';
  const element = typeof value === 'object' ? value : { '#text': value };
  const attributes = Object.entries(element).flatMap(([key, given]) =>
    key.startsWith('@') && isText(given) ? [` ${key.slice(1)}="${escapeUTF8(String(given))}"`] : [],
  );
  const start = `${indent}<${name}${attributes.join('')}`;
  const children = childrenOf(element, `${indent}  `);
  const text = isText(element['#text']) ? escapeUTF8(String(element['#text'])) : '';
  if (children) return `${start}>\n${children}${indent}</${name}>\n`;
  return text ? `${start}>${text}</${name}>\n` : `${start}/>\n`;
}

function isText(value: unknown): value is string | number {
  return typeof value === 'string' || typeof value === 'number';
}
