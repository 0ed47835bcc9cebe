import {
  applyDecorators,
  createParamDecorator,
  HttpCode,
  Inject,
  RequestMapping,
  RequestMethod,
  type Type,
} from '@nestjs/common';
import { RouteConfig } from '@nestjs/platform-fastify';
import type { FastifyRequest } from 'fastify';
import { z } from 'zod';
import type { Call } from '#libs/contracts';
import { Broker } from '#libs/messaging';
import {
  type Access,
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
  RouteInput()(target, name, 0);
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
  ): void => bind(declared, target, name, descriptor);
}

const Fields = z.record(z.string(), z.unknown()).catch({});

/**
 * Gives a controller a route that only passes a call on. The call's fields are taken from the path
 * where it names them, and otherwise from the query (GET, DELETE) or the body. `requestedBy` is the key's name.
 */
export function Forward(
  endpoint: Endpoint,
  role: Access,
  call: Call<z.ZodObject>,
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

  function value(this: { forwardingBroker: Broker }, input: Input): Promise<unknown> {
    return this.forwardingBroker.call(call, {
      ...Fields.parse(input[restPlace]),
      ...Fields.parse(input.params),
      requestedBy: input.caller?.name,
    });
  }

  return ({ prototype }: Pick<Type, 'name'> & { prototype: object }): void => {
    Inject(Broker)(prototype, 'forwardingBroker');
    Object.defineProperty(prototype, endpoint, { value });
    bind(declared, prototype, endpoint, { value });
  };
}
