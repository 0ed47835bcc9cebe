import { SaxesParser } from 'saxes';

/**
 * A document as nested objects, with attributes as fields. It throws on any fault of form.
 * An element that holds only text is that text, or its number. `lists` are arrays even where there is one.
 */
export function readXml(xml: string, { lists = [] as string[], attributes = true } = {}) {
  const open = [{ fields: {}, text: '' }];
  const parser = new SaxesParser();
  parser.on('opentag', (tag) => open.push({ fields: attributes ? { ...tag.attributes } : {}, text: '' }));
  parser.on('text', (text) => (open[open.length - 1].text += text));
  parser.on('closetag', ({ name }) => {
    const [{ fields, text }] = open.splice(-1);
    const content = /^\d+$/.test(text) ? Number(text) : text.trim();
    const value =
      Object.keys(fields).length > 0 ? { ...fields, ...(content && { '#text': content }) } : content;
    const siblings = open[open.length - 1].fields;
    siblings[name] = name in siblings || lists.includes(name) ? [siblings[name] ?? [], value].flat() : value;
  });
  parser.write(xml).close();
  return open[0].fields;
}
