import { Controller } from '@nestjs/common';
import { Handle, type Input, type Route, route } from '../http/index.js';
import { RouteTable } from '../http/route-table.js';
import { openApiDocument } from './openapi-document.js';
import { REFERENCE_STYLE, referencePage } from './reference-page.js';

const Document = route('GET /api/v1/openapi.json', {
  role: 'anyone',
  summary: 'Every route, as OpenAPI 3.1.',
  produces: 'application/json',
  perMinute: 60,
});

const Page = route('GET /api/docs', {
  role: 'anyone',
  summary: 'Every route, as a page.',
  produces: 'text/html; charset=utf-8',
  perMinute: 60,
});

const Style = route('GET /api/docs.css', {
  role: 'anyone',
  summary: "That page's style.",
  produces: 'text/css',
});

@Controller()
export class OpenApiController {
  constructor(private readonly table: RouteTable) {}

  @Handle(Document)
  document({ origin }: Input<typeof Document>): string {
    return JSON.stringify(openApiDocument(this.described(), origin));
  }

  @Handle(Page)
  page(): string {
    return referencePage(this.described()).markup;
  }

  @Handle(Style)
  style(): string {
    return REFERENCE_STYLE;
  }

  /** OpenAPI has no way to write a path that matches many. */
  private described(): Route[] {
    return this.table.routes.filter(({ path }) => !path.includes('*'));
  }
}
