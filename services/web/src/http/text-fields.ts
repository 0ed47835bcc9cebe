import { z } from 'zod';
import { parseInput } from '#libs/contracts';

const Texts = z.record(z.string(), z.union([z.string(), z.array(z.string())]));
const FLAGS = new Map([
  ['true', true],
  ['1', true],
  ['false', false],
  ['0', false],
]);

/** Parses a query or a path's parameters, where every value is text. An empty value counts as left out. */
export function parseTextFields(schema: z.ZodObject, sent: unknown): unknown {
  const shape: Record<string, z.core.$ZodType | undefined> = schema.shape;
  const fields = Object.entries(parseInput(Texts, { ...Object(sent) }))
    .filter(([name, text]) => text !== '' && Object.hasOwn(shape, name))
    .map(([name, text]) => [name, fromText(shape[name], text)] as const);
  return parseInput(schema, Object.fromEntries(fields));
}

/** Text that does not fit is left as it is, for the schema to refuse. */
function fromText(schema: z.core.$ZodType | undefined, text: string | string[]): unknown {
  if (schema instanceof z.ZodOptional || schema instanceof z.ZodDefault || schema instanceof z.ZodNullable) {
    return fromText(schema.unwrap(), text);
  }
  if (schema instanceof z.ZodArray) return [text].flat().map((item) => fromText(schema.element, item));
  if (typeof text !== 'string') return text;
  if (schema instanceof z.ZodBoolean) return FLAGS.get(text) ?? text;
  if (schema instanceof z.ZodNumber) return Number.isFinite(Number(text)) ? Number(text) : text;
  return text;
}
