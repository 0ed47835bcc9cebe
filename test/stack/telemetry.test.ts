import { once } from 'node:events';
import { createReadStream, readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { json } from 'node:stream/consumers';
import { afterAll, beforeAll } from '@jest/globals';
import { freePort } from '../../cli/src/stack/free-port.js';
import { clip } from '../support/clips.js';
import { type Stack, startStack, until } from '../support/stack.js';

const spans = [];
let stack: Stack;
let metricsUrl: string;
let archived, failed;

/** Takes traces as a collector would, and serves a video to download. */
const outside = createServer((request, response) => {
  if (request.url !== '/v1/traces') {
    response.setHeader('content-type', 'video/mp4');
    return void clip({ video: 'h264' }).then((path) => createReadStream(path).pipe(response));
  }
  void json(request).then(({ resourceSpans }) => {
    for (const { resource, scopeSpans } of resourceSpans) {
      const service = resource.attributes.find(({ key }) => key === 'service.name').value.stringValue;
      spans.push(...scopeSpans.flatMap((scope) => scope.spans).map((span) => ({ ...span, service })));
    }
    response.end('{}');
  });
});

beforeAll(async () => {
  await once(outside.listen(0, '127.0.0.1'), 'listening');
  const origin = `http://127.0.0.1:${outside.address().port}`;
  const port = await freePort();
  metricsUrl = `http://127.0.0.1:${port}/metrics`;
  stack = await startStack({
    env: { OTEL_EXPORTER_OTLP_ENDPOINT: origin, REPRISE_METRICS_PORT: String(port) },
  });

  writeFileSync(stack.folder.file('text.mp4'), 'This is no video.');
  [archived, failed] = await Promise.all(
    [`${origin}/a.mp4`, stack.folder.file('text.mp4')].map((source) => stack.archive(source)),
  );
});
afterAll(async () => {
  await stack?.stop();
  outside.close().closeAllConnections();
});

const traceOf = ({ id }) => spans.filter(({ traceId }) => traceId === id.replaceAll('-', ''));
const scrape = async () => (await fetch(metricsUrl)).text();
const sample = (page, series) =>
  Number(
    page
      .split('\n')
      .find((line) => line.startsWith(`${series} `))
      ?.split(' ')
      .at(-1),
  );

test("one trace, with the request's id, leads from intake through every stage and back", async () => {
  const stages = await until(() => {
    const trace = traceOf(archived);
    const path = [
      trace.find(({ name, service }) => name === 'process event.video.archived' && service === 'intake'),
    ];
    while (path[0]?.parentSpanId) path.unshift(trace.find(({ spanId }) => spanId === path[0].parentSpanId));
    if (!path[0]) return undefined;
    return path.map(({ service }) => service).filter((service, index, all) => service !== all[index - 1]);
  });
  expect(stages).toEqual(['intake', 'download', 'transcode', 'storage', 'catalog', 'intake']);
});

test('the span of a stage that failed says why', async () => {
  const span = await until(() => traceOf(failed).find(({ name }) => name === 'process transcode.video'));
  expect(span.attributes).toContainEqual({ key: 'error.type', value: { stringValue: 'bad_media' } });
});

test('the metrics tell what was done', async () => {
  const page = await scrape();
  expect(sample(page, 'reprise_requests{lane="urgent",state="failed",code="bad_media"}')).toBe(1);
  expect(sample(page, 'reprise_job_failures_total{task="transcode.video",code="bad_media"}')).toBe(1);
  expect(sample(page, 'reprise_job_duration_seconds_count{task="download.video",outcome="done"}')).toBe(1);
  expect(sample(page, 'reprise_oldest_request_age_seconds{lane="urgent"}')).toBe(0);
  expect(sample(page, 'reprise_encoded_media_seconds_total')).toBeCloseTo(1, 1);
  expect(sample(page, 'reprise_encoding_seconds_total')).toBeGreaterThan(0);

  const { files } = (await stack.api(`/api/v1/videos/${archived.site}/${archived.videoId}`)).body;
  const written = sample(
    page,
    `reprise_bucket_bytes_total{bucket="${stack.env.REPRISE_S3_ARCHIVE_BUCKET}",direction="written"}`,
  );
  expect(written).toBeGreaterThan(files.reduce((sum, { size }) => sum + size, 0));
});

test.each(['alerts.yaml', 'dashboard.json'])('%s uses only metrics that exist', async (file) => {
  const used = readFileSync(`deploy/monitoring/${file}`, 'utf8').match(/reprise_\w+/g);
  const served = (await scrape()).match(/^reprise_\w+/gm);
  expect(used.filter((name) => !served.includes(name))).toEqual([]);
});

test("on web's own port, the metrics need an admin key", async () => {
  expect((await stack.api('/metrics', { key: null })).status).toBe(401);
  expect((await stack.api('/metrics')).body).toContain(
    'reprise_http_duration_seconds_count{route="POST /api/v1/uploads"',
  );
});
