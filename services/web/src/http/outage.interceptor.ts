import { Readable } from 'node:stream';
import { type CallHandler, type ExecutionContext, Injectable, type NestInterceptor } from '@nestjs/common';
import { from, lastValueFrom, type Observable } from 'rxjs';
import { Health } from '#libs/runtime/service';

/** Answers 503 on any route whose handler is held up by a server that is down or frozen. */
@Injectable()
export class OutageInterceptor implements NestInterceptor {
  constructor(private readonly health: Health) {}

  intercept(context: ExecutionContext, next: CallHandler<unknown>): Observable<unknown> {
    // A job has nobody waiting for it, and is better left to go on when the server does.
    if (context.getType() !== 'http') return next.handle();
    const work = lastValueFrom(next.handle());
    return from(
      this.health.outages.guard(work).catch((error: unknown) => {
        work.then(discard, () => undefined);
        throw error;
      }),
    );
  }
}

/** A file that comes after the refusal would hold its connection to the bucket. */
function discard(late: unknown): void {
  if (late instanceof Readable) late.destroy();
}
