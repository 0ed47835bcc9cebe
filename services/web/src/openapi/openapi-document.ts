import { z } from 'zod';
import { Problem } from '#libs/contracts';
import { type Access, isPatchworkPath, type Route } from '../http/index.js';

export type JsonSchema = z.core.JSONSchema.BaseSchema;

export const WHO_MAY_CALL: Record<Access, string> = {
  anyone: 'Needs no key.',
  viewer: 'Needs any key, or none if the archive is public.',
  person: 'Needs any key, in a public archive too.',
  queuer: 'Needs a queuer or admin key.',
  worker: 'Needs a worker or admin key.',
  admin: 'Needs an admin key.',
};

/** A field with a default may be left out of an `input`, and is always there in an `output`. */
export function jsonSchemaOf(schema: z.ZodType, io: 'input' | 'output'): JsonSchema {
  const text = JSON.stringify(
    z.toJSONSchema(schema, {
      io,
      unrepresentable: 'any',
      override: ({ jsonSchema }) => {
        // Replies may gain fields, and a format says more than the expression behind it.
        if (jsonSchema.additionalProperties === false) delete jsonSchema.additionalProperties;
        if (jsonSchema.format) delete jsonSchema.pattern;
      },
    }),
    // Only "any JSON" refers to itself, by a path that would not resolve inside a larger document.
    (key, value: unknown) => (['$schema', '$ref', '$defs'].includes(key) ? undefined : value),
  );
  return z.record(z.string(), z.unknown()).parse(JSON.parse(text));
}

/** The heading that a route stands under: the first name in its path. */
export function groupOf({ path }: Route): string {
  if (path.startsWith('/api/v1/')) return path.split(/[/.]/)[3] ?? '';
  if (isPatchworkPath(path)) return 'patchwork';
  return /^\/(media|feeds)\//.exec(path)?.[1] ?? 'site';
}

export function openApiPath({ path }: Route): string {
  return path.replace(/:(\w+)/g, '{$1}');
}

export function openApiDocument(routes: readonly Route[], origin: string) {
  const paths: Record<string, Record<string, unknown>> = {};
  for (const route of routes)
    (paths[openApiPath(route)] ??= {})[route.method.toLowerCase()] = operationOf(route);
  return {
    openapi: '3.1.0',
    info: { title: 'Reprise', version: '1', license: { name: 'MIT', identifier: 'MIT' } },
    servers: [{ url: origin }],
    paths,
    components: {
      securitySchemes: { key: { type: 'http', scheme: 'bearer' } },
      responses: {
        Problem: {
          description: 'What went wrong, with a stable `code`.',
          content: { 'application/problem+json': { schema: jsonSchemaOf(Problem, 'output') } },
        },
      },
    },
  };
}

function operationOf(route: Route) {
  const { role, body, form, consumes, reply, produces } = route;
  const schema = body && jsonSchemaOf(body, 'input');
  const takes = {
    ...(schema && { 'application/json': { schema } }),
    ...(form && { 'application/x-www-form-urlencoded': { schema } }),
    ...(consumes && { [consumes]: {} }),
  };
  const gives = {
    ...(reply && { 'application/json': { schema: jsonSchemaOf(reply, 'output') } }),
    ...(produces && { [produces]: {} }),
  };
  return {
    operationId: `${route.method.toLowerCase()}${route.path.replace('/api/v1', '').replace(/\W+/g, '_')}`,
    tags: [groupOf(route)],
    summary: route.summary,
    description: WHO_MAY_CALL[role],
    'x-role': role,
    security: role === 'anyone' ? [] : [{ key: [] }, ...(role === 'viewer' ? [{}] : [])],
    parameters: [...parametersOf(route.params, 'path'), ...parametersOf(route.query, 'query')],
    ...((body || consumes) && { requestBody: { content: takes } }),
    responses: {
      [route.status]: { description: 'Done.', ...((reply || produces) && { content: gives }) },
      default: { $ref: '#/components/responses/Problem' },
    },
  };
}

function parametersOf(fields: z.ZodObject | undefined, place: 'path' | 'query') {
  const { properties = {}, required = [] } = fields ? jsonSchemaOf(fields, 'input') : {};
  return Object.entries(properties).map(([name, schema]) => ({
    name,
    in: place,
    required: place === 'path' || required.includes(name),
    schema,
  }));
}
