import type { z } from 'zod';
import { type Html, html } from '#libs/text';
import type { Route } from '../http/index.js';
import { groupOf, type JsonSchema, jsonSchemaOf, openApiPath, WHO_MAY_CALL } from './openapi-document.js';

export const REFERENCE_STYLE = `
:root { color-scheme: light dark; --line: #8884; --soft: light-dark(#555, #b4b4b4); }
body { font: 16px/1.5 system-ui, sans-serif; max-width: 60rem; margin: auto; padding: 1rem 1rem 4rem; }
a { color: light-dark(#1d4ed8, #93c5fd); }
nav { display: flex; flex-wrap: wrap; gap: 0.25rem 1rem; }
h2 { margin: 2.5rem 0 0.5rem; text-transform: capitalize; }
h3 { font-size: 0.9rem; margin: 1rem 0 0.25rem; }
details { border-top: 1px solid var(--line); padding: 0.5rem 0; }
details > :not(summary) { margin-left: 1rem; }
summary { cursor: pointer; }
summary span { display: block; margin-left: 1rem; color: var(--soft); }
code { font: 0.9em ui-monospace, monospace; overflow-wrap: anywhere; }
ul { list-style: none; margin: 0; padding-left: 1rem; border-left: 2px solid var(--line); }
i { color: var(--soft); font-style: normal; font-size: 0.9em; }
`;

export function referencePage(routes: readonly Route[]): Html {
  const groups = [...new Set(routes.map(groupOf))].sort();
  const sections = groups.map(
    (group) =>
      html`<h2 id="${group}">${group}</h2>
        ${routes
          .filter((route) => groupOf(route) === group)
          .sort(byPath)
          .map(entry)}`,
  );
  return html`<!doctype html>
    <html lang="en">
      <meta charset="utf-8" />
      <meta name="viewport" content="width=device-width, initial-scale=1" />
      <title>HTTP API · Reprise</title>
      <link rel="stylesheet" href="docs.css" />
      <main>
        <h1>Reprise HTTP API</h1>
        <p>
          Send a key as <code>Authorization: Bearer KEY</code>. Errors are
          <code>application/problem+json</code> with a stable <code>code</code>. Programs can read all this as
          <a href="v1/openapi.json">OpenAPI 3.1</a>.
        </p>
        <nav>${groups.map((group) => html`<a href="#${group}">${group}</a>`)}</nav>
        ${sections}
      </main>
    </html>`;
}

const byPath = (a: Route, b: Route) => a.path.localeCompare(b.path);

function entry(route: Route): Html {
  const part = (title: string, schema: z.ZodType | undefined, io: 'input' | 'output' = 'input') => {
    const list = schema && fields(jsonSchemaOf(schema, io));
    return (
      list &&
      html`<h3>${title}</h3>
        ${list}`
    );
  };
  const gives = route.produces ?? (route.reply && 'application/json');
  return html`<details>
    <summary>
      <code><b>${route.method}</b> ${openApiPath(route)}</code> <span>${route.summary}</span>
    </summary>
    <p>${WHO_MAY_CALL[route.role]} Answers ${route.status}${gives && html` with <code>${gives}</code>`}.</p>
    ${part('Path', route.params)} ${part('Query', route.query)} ${part('Body', route.body)}
    ${part('Reply', route.reply, 'output')}
  </details>`;
}

function fields(schema: JsonSchema): Html | undefined {
  const { properties = {}, required = [] } = objectIn(schema) ?? {};
  const requiredFirst = new Set([...required, ...Object.keys(properties)]);
  const items = [...requiredFirst].map((name) => {
    const field = asSchema(properties[name]);
    const fallback =
      field.default === undefined ? ', optional' : `, ${JSON.stringify(field.default)} by default`;
    const note = typeOf(field) + (required.includes(name) ? '' : fallback);
    return html`<li><code>${name}</code> <i>${note}</i> ${field.description} ${fields(field)}</li>`;
  });
  return items.length > 0
    ? html`<ul>
        ${items}
      </ul>`
    : undefined;
}

function asSchema(given: JsonSchema['items']): JsonSchema {
  return typeof given === 'object' && !Array.isArray(given) ? given : {};
}

function objectIn(schema: JsonSchema): JsonSchema | undefined {
  if (schema.properties) return schema;
  return schema.items ? objectIn(asSchema(schema.items)) : schema.anyOf?.map(objectIn).find(Boolean);
}

function typeOf(schema: JsonSchema): string {
  if (schema.enum) return schema.enum.join(' | ');
  if (schema.anyOf) return schema.anyOf.map(typeOf).join(' or ');
  if (schema.type === 'array') return `list of ${typeOf(asSchema(schema.items))}`;
  return schema.format ?? [schema.type ?? 'any'].flat().join(' or ');
}
