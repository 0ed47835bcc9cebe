import XmlBuilder from 'fast-xml-builder';

/** A name that begins with `@` is an attribute, and `#text` is the text beside them. A list repeats its element. */
export interface XmlElement {
  readonly [name: string]: XmlValue | readonly XmlValue[];
}
/** What is null or undefined is left out. */
type XmlValue = XmlElement | string | number | null | undefined;

/** XML cannot hold these even as references, and one of them would make a reader refuse the whole file. */
const FORBIDDEN = /[^\t\n\r\u0020-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;

const builder = new XmlBuilder({
  format: true,
  ignoreAttributes: false,
  attributeNamePrefix: '@',
  suppressEmptyNode: true,
  suppressBooleanAttributes: false,
});

export function xmlDocument(root: XmlElement): string {
  const withoutNulls: unknown = JSON.parse(JSON.stringify(root, (_, value: unknown) => value ?? undefined));
  return `<?xml version="1.0" encoding="UTF-8"?>\n${builder.build(withoutNulls).replace(FORBIDDEN, '')}`;
}
