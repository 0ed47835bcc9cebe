import { collectDefaultMetrics, Counter, Gauge, Histogram, Registry } from 'prom-client';
import { log } from '../log.js';
import { withDeadline } from '../waiting.js';

/** From a quick question to a long encode. */
const SECONDS = [0.01, 0.05, 0.25, 1, 2.5, 5, 10, 30, 60, 120, 300, 900, 3_600];
const READING_TIMEOUT_MS = 3_000;

/** One for the process, like the log. Services that share a process share a page. */
const registry = new Registry();
collectDefaultMetrics({ register: registry, eventLoopMonitoringPrecision: 250 });

export const METRICS_CONTENT_TYPE = registry.contentType;

export function metricsPage(): Promise<string> {
  return registry.metrics();
}

export function counter<Label extends string>(name: string, help: string, labelNames: Label[] = []) {
  return new Counter({ name, help, labelNames, registers: [registry] });
}

export function timer<Label extends string>(name: string, help: string, labelNames: Label[]) {
  return new Histogram({ name, help, labelNames, buckets: SECONDS, registers: [registry] });
}

export type Reading<Label extends string> = Readonly<Record<Label, string> & { value: number }>;

/** A gauge that is read at each scrape. When it cannot be, it is absent, and the rest of the page is served. */
export function gauge<Label extends string>(
  name: string,
  help: string,
  labelNames: Label[],
  read: () => Promise<readonly Reading<Label>[]>,
): void {
  registry.removeSingleMetric(name);
  const metric: Gauge = new Gauge<string>({ name, help, labelNames, registers: [], collect });
  registry.registerMetric(metric);

  async function collect(): Promise<void> {
    const readings = await withDeadline(read(), READING_TIMEOUT_MS, name).catch((err: unknown) => {
      log.warn({ err, metric: name }, 'could not read a metric');
      return [];
    });
    metric.reset();
    for (const reading of readings)
      metric.labels(...labelNames.map((label) => reading[label])).set(reading.value);
  }
}
