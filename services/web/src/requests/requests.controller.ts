import { Controller } from '@nestjs/common';
import { CancelRequest, ChangeRequests, type PayloadOf, RetryRequest, SubmitRequest } from '#libs/contracts';
import { Broker } from '#libs/messaging';
import { HandleCall } from '../http/index.js';

@Controller()
export class RequestsController {
  constructor(private readonly broker: Broker) {}

  @HandleCall('POST /api/v1/requests', 'queuer', SubmitRequest, { status: 202 })
  submit(fields: PayloadOf<typeof SubmitRequest>) {
    return this.broker.call(SubmitRequest, fields);
  }

  @HandleCall('POST /api/v1/requests/:id/retry', 'admin', RetryRequest)
  retry(fields: PayloadOf<typeof RetryRequest>) {
    return this.broker.call(RetryRequest, fields);
  }

  @HandleCall('POST /api/v1/requests/:id/cancel', 'admin', CancelRequest)
  cancel(fields: PayloadOf<typeof CancelRequest>) {
    return this.broker.call(CancelRequest, fields);
  }

  @HandleCall('POST /api/v1/requests/changes', 'admin', ChangeRequests)
  changeMany(fields: PayloadOf<typeof ChangeRequests>) {
    return this.broker.call(ChangeRequests, fields);
  }
}
