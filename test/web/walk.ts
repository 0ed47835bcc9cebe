// Finds the routes in the running server's own OpenAPI document, so that a new one is walked without a word here.
import type { Stack } from '../support/stack.js';

const NO_ID = '00000000-0000-4000-8000-000000000000';
const NO_VIDEO = { id: 'absent00001', channel: 'absent', request: NO_ID };

export async function routesOf(stack: Stack) {
  const { paths } = (await stack.api('/api/v1/openapi.json')).body;
  return Object.entries(paths).flatMap(([path, operations]) =>
    Object.entries(operations).map(([method, { 'x-role': role, parameters, requestBody }]) => ({
      method: method.toUpperCase(),
      path,
      role,
      query: parameters.filter((each) => each.in === 'query').map(({ name }) => name),
      takesJson: Boolean(requestBody?.content['application/json']),
    })),
  );
}

function fill(path: string, video) {
  const idAfter = { requests: video.request, channel: video.channel };
  const values = { site: 'youtube', version: 'v1', name: 'media.webm', key: video.channel };
  return path
    .replace(/\/(requests|channel)\/\{id\}/, (_, kind) => `/${kind}/${idAfter[kind]}`)
    .replace(/\{(\w+)\}/g, (_, name) => values[name] ?? video.id);
}

/** Calls a route about a video, with as much of `wish` as it takes. A body is malformed, so nothing changes. */
export async function visit(origin: string, route, key: string | null, video = NO_VIDEO, wish = {}) {
  const url = new URL(fill(route.path, video), origin);
  const asked = Object.entries(wish).filter(([name]) => route.query.includes(name));
  if (asked.length === 0 && Object.keys(wish).length > 0) return { text: '' };
  for (const [name, value] of asked) url.searchParams.set(name, String(value));

  const headers = key ? { authorization: `Bearer ${key}` } : {};
  const response = await fetch(url, { method: route.method, headers, ...(route.takesJson && { body: '{' }) });
  const isStream = response.headers.get('content-type') === 'text/event-stream';
  return { status: response.status, text: isStream ? await firstOf(response) : await response.text() };
}

/** What an event stream opens with. */
async function firstOf(response: Response) {
  const reader = response.body.pipeThrough(new TextDecoderStream()).getReader();
  const { value } = await reader.read();
  await reader.cancel();
  return value;
}
