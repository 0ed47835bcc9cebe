import { AsyncLocalStorage } from 'node:async_hooks';
import {
  type Attributes,
  type Context,
  ROOT_CONTEXT,
  type Span,
  SpanKind,
  SpanStatusCode,
  trace,
} from '@opentelemetry/api';
import { parseTraceParent } from '@opentelemetry/core';
import { resourceFromAttributes } from '@opentelemetry/resources';
import {
  BatchSpanProcessor,
  RandomIdGenerator,
  type SpanExporter,
  TracerProvider,
} from '@opentelemetry/sdk-trace';
import { log } from '../log.js';
import { withDeadline } from '../waiting.js';
import type { TelemetrySettings } from './telemetry.settings.js';

const KINDS = { send: SpanKind.PRODUCER, process: SpanKind.CONSUMER, answer: SpanKind.SERVER };
const FLUSH_PATIENCE_MS = 2_000;

export interface SpanOptions {
  readonly operation: keyof typeof KINDS;
  readonly subject: string;
  readonly requestId?: string;
  /** The W3C header of the message in hand. */
  readonly traceparent?: string;
  readonly attributes?: Attributes;
}

const activeSpan = new AsyncLocalStorage<Span>();

/** The W3C header that makes a message a child of the work in hand. */
export function currentTraceparent(): string | undefined {
  const span = activeSpan.getStore()?.spanContext();
  return span && `00-${span.traceId}-${span.spanId}-0${span.traceFlags & 1}`;
}

/** Marks the work in hand as failed. */
export function failSpan(code: string, message: string): void {
  activeSpan.getStore()?.setAttribute('error.type', code).setStatus({ code: SpanStatusCode.ERROR, message });
}

/**
 * One service's spans. A request's trace id is its own id without the dashes, so the trace holds together
 * through the outbox, a week of retries and a wiped broker, with nothing stored.
 */
export class Tracer {
  private readonly provider: TracerProvider;
  private nextTraceId?: string;

  constructor(service: string, exporter?: SpanExporter) {
    const random = new RandomIdGenerator();
    this.provider = new TracerProvider({
      resource: resourceFromAttributes({ 'service.namespace': 'reprise', 'service.name': service }),
      spanProcessors: exporter ? [new BatchSpanProcessor({ exporter })] : [],
      idGenerator: {
        generateSpanId: () => random.generateSpanId(),
        generateTraceId: () => this.nextTraceId ?? random.generateTraceId(),
      },
    });
  }

  static async for(service: string, { exportUrl: url }: TelemetrySettings): Promise<Tracer> {
    if (!url) return new Tracer(service);
    const { OTLPTraceExporter } = await import('@opentelemetry/exporter-trace-otlp-http');
    return new Tracer(service, new OTLPTraceExporter({ url }));
  }

  async within<T>(options: SpanOptions, work: () => Promise<T>): Promise<T> {
    const { operation, subject, requestId, attributes } = options;
    this.nextTraceId = requestId?.replaceAll('-', '');
    const span = this.provider.getTracer('reprise').startSpan(
      `${operation} ${subject}`,
      {
        kind: KINDS[operation],
        attributes: { 'messaging.system': 'nats', 'reprise.request_id': requestId, ...attributes },
      },
      parentOf(options.traceparent, this.nextTraceId),
    );
    try {
      return await activeSpan.run(span, work);
    } finally {
      span.end();
    }
  }

  /** Sends what is still held. */
  async close(): Promise<void> {
    await withDeadline(this.provider.shutdown(), FLUSH_PATIENCE_MS, 'The trace collector').catch(
      (err: unknown) => log.warn({ err }, 'could not send the last spans'),
    );
  }
}

function parentOf(traceparent: string | undefined, traceId: string | undefined): Context {
  const parent = traceparent ? parseTraceParent(traceparent) : activeSpan.getStore()?.spanContext();
  const belongs = parent && (traceId === undefined || parent.traceId === traceId);
  return belongs ? trace.setSpanContext(ROOT_CONTEXT, parent) : ROOT_CONTEXT;
}
