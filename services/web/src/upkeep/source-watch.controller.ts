import { Controller } from '@nestjs/common';
import { GetSourceWatch, type PayloadOf } from '#libs/contracts';
import { Broker } from '#libs/messaging';
import { HandleCall } from '../http/index.js';

@Controller()
export class SourceWatchController {
  constructor(private readonly broker: Broker) {}

  @HandleCall('GET /api/v1/source-watch', 'admin', GetSourceWatch)
  status(fields: PayloadOf<typeof GetSourceWatch>) {
    return this.broker.call(GetSourceWatch, fields);
  }
}
