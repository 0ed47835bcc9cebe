import {
  applyDecorators,
  createParamDecorator,
  HttpCode,
  RequestMapping,
  RequestMethod,
} from '@nestjs/common';
import { RouteConfig } from '@nestjs/platform-fastify';
import type { FastifyRequest } from 'fastify';
import { z } from 'zod';
import type { Call, PayloadOf, ReplyOf } from '#libs/contracts';
import {
  type Access,
  type Answer,
  type Endpoint,
  type Input,
  type Output,
  type Route,
  route,
  type RouteOptions,
} from './route.js';

const METHODS: Record<string, RequestMethod> = {
  GET: RequestMethod.GET,
  POST: RequestMethod.POST,
  PUT: RequestMethod.PUT,
  PATCH: RequestMethod.PATCH,
  DELETE: RequestMethod.DELETE,
  OPTIONS: RequestMethod.OPTIONS,
};

const RouteInput = createParamDecorator(
  (_: unknown, context) => context.switchToHttp().getRequest<FastifyRequest>().input,
);

function bind(declared: Route, target: object, name: string, descriptor: PropertyDescriptor): void {
  applyDecorators(
    RequestMapping({ path: declared.path, method: METHODS[declared.method] }),
    HttpCode(declared.status),
    RouteConfig({ route: declared }),
  )(target, name, descriptor);
}

/** Makes a controller's method the handler of a route. */
export function Handle<R extends Route>(declared: R) {
  return <Handler extends (input: Input<R>) => Output<R> | Promise<Output<R>>>(
    target: object,
    name: string,
    descriptor: TypedPropertyDescriptor<Handler>,
  ): void => {
    RouteInput()(target, name, 0);
    bind(declared, target, name, descriptor);
  };
}

const Fields = z.record(z.string(), z.unknown()).catch({});

const CallFields = createParamDecorator((_: unknown, context) => {
  const { query, body, params, caller } = context.switchToHttp().getRequest<FastifyRequest>().input ?? {};
  return { ...Fields.parse(query ?? body), ...Fields.parse(params), requestedBy: caller?.name };
});

/**
 * The same, for a route that has the shape of a call. The method is given the call's fields: from the path where it
 * names them, and otherwise from the query (GET, DELETE) or the body. `requestedBy` is the key's name.
 */
export function HandleCall<E extends Endpoint, Who extends Access, C extends Call<z.ZodObject>>(
  endpoint: E,
  role: Who,
  call: C,
  options: Partial<Pick<RouteOptions, 'summary' | 'status' | 'bodyLimit' | 'perMinute' | 'secretBody'>> = {},
) {
  const inPath = (field: string) => endpoint.split('/').includes(`:${field}`);
  const fields = (wanted: (field: string) => boolean) =>
    z.object(Object.fromEntries(Object.entries(call.schema.shape).filter(([field]) => wanted(field))));
  const rest = fields((field) => !inPath(field) && field !== 'requestedBy');
  const restPlace = /^(GET|DELETE) /.test(endpoint) ? 'query' : 'body';
  const declared = route(endpoint, {
    role,
    summary: call.summary,
    params: fields(inPath),
    ...(Object.keys(rest.shape).length > 0 && { [restPlace]: rest }),
    reply: call.reply,
    ...options,
  });

  return <Handler extends (fields: PayloadOf<C>) => Promise<Answer<E, Who, ReplyOf<C>>>>(
    target: object,
    name: string,
    descriptor: TypedPropertyDescriptor<Handler>,
  ): void => {
    CallFields()(target, name, 0);
    bind(declared, target, name, descriptor);
  };
}
