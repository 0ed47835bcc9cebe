import { Controller } from '@nestjs/common';
import { Failure } from '#libs/contracts';
import { Handle, type Input, isPatchworkPath, route } from '../http/index.js';

const Preflight = route('OPTIONS /api/*', {
  role: 'anyone',
  summary: "Lets pages of other sites send a key to Patchwork's routes.",
});

@Controller()
export class PreflightController {
  @Handle(Preflight)
  allow({ request, reply }: Input<typeof Preflight>): void {
    if (!isPatchworkPath(request.url)) throw new Failure('not_found', "Only Patchwork's routes take CORS.");
    reply.headers({
      'access-control-allow-origin': '*',
      'access-control-allow-methods': 'GET, POST',
      'access-control-allow-headers': 'x-authentication, authorization, content-type',
      'access-control-max-age': 86_400,
    });
  }
}
