import { counter, gauge, timer } from '#libs/runtime/service';
import type { Broker } from './broker.js';
import { allConsumers, DEAD_STREAM } from './topology.js';

// The label is `task`, because Prometheus keeps `job` for itself.
export const jobSeconds = timer(
  'reprise_job_duration_seconds',
  'Time spent on one delivery of a job or event.',
  ['task', 'outcome'],
);

export const jobFailures = counter('reprise_job_failures_total', 'Deliveries that ended in an error.', [
  'task',
  'code',
]);

export const callSeconds = timer('reprise_call_duration_seconds', 'Time taken to answer a call.', [
  'call',
  'outcome',
]);

/** For a service that is always up: a stage that has scaled to zero cannot report its own backlog. */
export function reportBacklog({ manager }: Broker): void {
  gauge(
    'reprise_queue_jobs',
    'Jobs in the broker, by consumer.',
    ['queue', 'consumer', 'state'],
    async () => {
      const consumers = await Promise.all(
        allConsumers().map(({ stream, name }) => manager.consumers.info(stream, name)),
      );
      return consumers.flatMap(({ name: consumer, num_pending, num_ack_pending }) => {
        const queue = consumer.replace(/-(urgent|backlog)$/, '');
        return [
          { queue, consumer, state: 'waiting', value: num_pending },
          { queue, consumer, state: 'taken', value: num_ack_pending },
        ];
      });
    },
  );
  gauge(
    'reprise_dead_letters',
    'Messages that could not be handled, and wait for a person.',
    [],
    async () => [{ value: (await manager.streams.info(DEAD_STREAM)).state.messages }],
  );
}
