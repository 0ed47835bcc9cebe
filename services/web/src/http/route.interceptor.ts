import { type CallHandler, type ExecutionContext, Injectable, type NestInterceptor } from '@nestjs/common';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { mergeMap, type Observable } from 'rxjs';
import { z } from 'zod';
import { Failure, parseInput, Scope } from '#libs/contracts';
import { AuditLog } from '../audit/audit-log.service.js';
import { Audited, unaudited } from '../audit/audited.js';
import { decodeBody } from './body.js';
import { HttpSettings } from './http.settings.js';
import type { Input, Route } from './route.js';

const Texts = z.record(z.string(), z.union([z.string(), z.array(z.string())]));
const FLAGS = new Map([
  ['true', true],
  ['1', true],
  ['false', false],
  ['0', false],
]);

/** Parses a query or a path's parameters, where every value is text. An empty value counts as left out. */
function parseTextFields(schema: z.ZodObject, sent: unknown): unknown {
  const shape: Record<string, z.core.$ZodType | undefined> = schema.shape;
  const fields = Object.entries(parseInput(Texts, { ...Object(sent) }))
    .filter(([name, text]) => text !== '' && Object.hasOwn(shape, name))
    .map(([name, text]) => [name, fromText(shape[name], text)] as const);
  return parseInput(schema, Object.fromEntries(fields));
}

/** Text that does not fit is left as it is, for the schema to refuse. */
function fromText(schema: z.core.$ZodType | undefined, text: string | string[]): unknown {
  if (schema instanceof z.ZodOptional || schema instanceof z.ZodDefault || schema instanceof z.ZodNullable) {
    return fromText(schema.unwrap(), text);
  }
  if (schema instanceof z.ZodArray) return [text].flat().map((item) => fromText(schema.element, item));
  if (typeof text !== 'string') return text;
  if (schema instanceof z.ZodBoolean) return FLAGS.get(text) ?? text;
  if (schema instanceof z.ZodNumber) return Number.isFinite(Number(text)) ? Number(text) : text;
  return text;
}

const isAudited = (answer: unknown): answer is Audited<unknown> => answer instanceof Audited;

/** Holds each handler to its route's declaration: what goes in, what comes out, and what is recorded. */
@Injectable()
export class RouteInterceptor implements NestInterceptor {
  constructor(
    private readonly settings: HttpSettings,
    private readonly audit: AuditLog,
  ) {}

  async intercept(context: ExecutionContext, next: CallHandler<unknown>): Promise<Observable<unknown>> {
    const request = context.switchToHttp().getRequest<FastifyRequest>();
    const { route } = request.routeOptions.config;
    if (!route) return next.handle();

    const input = await this.read(route, request, context.switchToHttp().getResponse<FastifyReply>());
    assertInScope(input);
    request.input = input;
    return next.handle().pipe(
      mergeMap(async (answer) => {
        const { sentence, result } = isAudited(answer) ? answer : unaudited(answer);
        if (sentence) await this.audit.record(sentence, route, input);
        if (route.produces && !input.reply.hasHeader('content-type')) input.reply.type(route.produces);
        return route.reply ? route.reply.parse(result) : result;
      }),
    );
  }

  private async read(route: Route, request: FastifyRequest, reply: FastifyReply): Promise<Input> {
    return {
      params: route.params && parseTextFields(route.params, request.params),
      query: route.query && parseTextFields(route.query, request.query),
      body: route.body && parseInput(route.body, await decodeBody(request, route)),
      caller: request.caller,
      visibility: request.caller?.role === 'admin' ? 'any' : 'visible',
      origin: this.settings.publicUrl ?? `${request.protocol}://${request.host}`,
      request,
      reply,
    };
  }
}

/** Checked for every route at once, so that none can hand a hidden video out by oversight. */
function assertInScope({ query, body, visibility }: Input): void {
  const asked = [query, body].map((sent) => Scope.safeParse(sent).data?.visibility ?? 'visible');
  if (visibility === 'any' || asked.every((scope) => scope === 'visible')) return;
  throw new Failure('forbidden', 'Only an admin may ask for hidden or deleted videos.');
}
