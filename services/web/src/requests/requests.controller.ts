import { Controller } from '@nestjs/common';
import {
  CancelRequest,
  ChangeRequests,
  GetRequest,
  type PayloadOf,
  type RequestView,
  RetryRequest,
  StopRecording,
  SubmitRequest,
} from '#libs/contracts';
import { Broker } from '#libs/messaging';
import { audited, counted, listed, quoted, unaudited } from '../audit/audited.js';
import { HandleCall } from '../http/index.js';

const nameOf = ({ title, url }: RequestView) => `the request for ${quoted(title ?? url)}`;

@Controller()
export class RequestsController {
  constructor(private readonly broker: Broker) {}

  @HandleCall('POST /api/v1/requests', 'queuer', SubmitRequest, { status: 202 })
  submit(fields: PayloadOf<typeof SubmitRequest>) {
    return this.broker.call(SubmitRequest, fields);
  }

  @HandleCall('POST /api/v1/requests/:id/retry', 'admin', RetryRequest)
  async retry(fields: PayloadOf<typeof RetryRequest>) {
    const request = await this.broker.call(RetryRequest, fields);
    return audited(`Retried ${nameOf(request)}`, request);
  }

  @HandleCall('POST /api/v1/requests/:id/cancel', 'admin', CancelRequest)
  async cancel(fields: PayloadOf<typeof CancelRequest>) {
    const request = await this.broker.call(CancelRequest, fields);
    return audited(`Cancelled ${nameOf(request)}`, request);
  }

  @HandleCall('POST /api/v1/requests/:id/stop', 'admin', StopRecording)
  async stop(fields: PayloadOf<typeof StopRecording>) {
    const request = await this.broker.call(StopRecording, fields);
    return audited(`Stopped and kept the recording of ${quoted(request.title ?? request.url)}`, request);
  }

  @HandleCall('POST /api/v1/requests/changes', 'admin', ChangeRequests)
  async changeMany(fields: PayloadOf<typeof ChangeRequests>) {
    const outcome = await this.broker.call(ChangeRequests, fields);
    if (outcome.changed === 0) return unaudited(outcome);
    const { action, ids = [], state, lane, priority } = fields;
    const [id, ...others] = ids.filter((each) => !outcome.refused.some((refusal) => refusal.id === each));
    const only =
      id && others.length === 0 && (await this.broker.call(GetRequest, { id }).catch(() => undefined));
    const which = only ? nameOf(only) : counted(outcome.changed, state ? `${state} request` : 'request');
    if (action !== 'prioritise')
      return audited(`${action === 'retry' ? 'Retried' : 'Cancelled'} ${which}`, outcome);
    const place = listed([lane && `the ${lane} lane`, priority !== undefined && `priority ${priority}`]);
    return audited(`Moved ${which} to ${place}`, outcome);
  }
}
