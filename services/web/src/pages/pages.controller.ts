import { Controller } from '@nestjs/common';
import { z } from 'zod';
import { Failure } from '#libs/contracts';
import { Handle, type Input, NO_SUCH_ROUTE, route } from '../http/index.js';
import { BuiltSite } from './built-site.js';
import { PageDescriber, writePage } from './page-describer.service.js';

const Site = route('GET /*', {
  role: 'anyone',
  summary: "The site's files, and its page at every other address.",
  params: z.object({ '*': z.string().default('') }),
  produces: 'text/html; charset=utf-8',
  perMinute: 3_000,
});

/** Where a program is asking, and should not be handed a page. */
const NOT_A_PAGE = /^(api|assets|feeds|media)(\/|$)|^[^/]+\.\w+$/;

@Controller()
export class PagesController {
  constructor(
    private readonly site: BuiltSite,
    private readonly describer: PageDescriber,
  ) {}

  @Handle(Site)
  async serve(input: Input<typeof Site>): Promise<string | void> {
    const name = input.params['*'];
    if (await this.site.has(name)) return this.site.send(name, input.reply);
    if (NOT_A_PAGE.test(name)) throw new Failure('not_found', NO_SUCH_ROUTE);

    const facts = await this.describer.describe(input);
    if (facts.isMissing) input.reply.status(404);
    return writePage(await this.site.shell(), facts);
  }
}
