import { Controller } from '@nestjs/common';
import { EventPattern, Payload } from '@nestjs/microservices';
import { RecordListing } from '#libs/contracts';
import { log } from '#libs/runtime';

@Controller()
export class ListingsController {
  @EventPattern<string>(RecordListing.subject)
  record(@Payload() { listingId, entries, end }: RecordListing): void {
    log.debug({ listingId, entries: entries.length, end }, 'listed');
  }
}
