import { setting, Settings } from '../settings.js';

export class TelemetrySettings extends Settings {
  readonly metricsPort = this.read(
    'REPRISE_METRICS_PORT',
    setting.port().optional(),
    "A further port for `/metrics` and the probes, with no key. On web's own port, `/metrics` needs an admin key.",
  );
  private readonly collector = this.read(
    'OTEL_EXPORTER_OTLP_ENDPOINT',
    setting.url().optional(),
    'An OpenTelemetry collector that takes traces over HTTP, such as http://collector:4318.',
  );
  private readonly tracesUrl = this.read(
    'OTEL_EXPORTER_OTLP_TRACES_ENDPOINT',
    setting.url().optional(),
    'The whole address for traces, where it does not end in /v1/traces.',
  );
  readonly exportUrl = this.tracesUrl ?? this.collector?.replace(/\/*$/, '/v1/traces');
}
