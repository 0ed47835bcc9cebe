import { Controller } from '@nestjs/common';
import { CancelRequest, ChangeRequests, RetryRequest, SubmitRequest } from '#libs/contracts';
import { Forward } from '../http/index.js';

@Controller()
@Forward('POST /api/v1/requests', 'queuer', SubmitRequest, { status: 202 })
@Forward('POST /api/v1/requests/:id/retry', 'admin', RetryRequest)
@Forward('POST /api/v1/requests/:id/cancel', 'admin', CancelRequest)
@Forward('POST /api/v1/requests/changes', 'admin', ChangeRequests)
export class RequestsController {}
