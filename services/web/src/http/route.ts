import type { FastifyReply, FastifyRequest } from 'fastify';
import type { z } from 'zod';
import type { FeedFilter, Role, Scope } from '#libs/contracts';
import type { Audited } from '../audit/audited.js';

export type Method = 'GET' | 'POST' | 'PUT' | 'PATCH' | 'DELETE' | 'OPTIONS';
export type Endpoint = `${Method} /${string}`;

/** Who may call a route. In a public archive, `viewer` needs no key, and `person` is whoever is signed in. */
export type Access = Role | 'anyone' | 'person';

export interface RouteOptions {
  readonly role: Access;
  readonly summary: string;
  readonly params?: z.ZodObject;
  /** Numbers, booleans and arrays are read from their text, so the schema needs no coercion. */
  readonly query?: z.ZodObject;
  readonly body?: z.ZodType;
  /** The most bytes that `body` may take, where the default will not do. */
  readonly bodyLimit?: number;
  /** Takes `body` as a URL-encoded form too. */
  readonly form?: boolean;
  /** The media type of a body that the handler reads by itself, from `request.raw`. */
  readonly consumes?: string;
  /** A JSON reply. Fields that it does not name are dropped. */
  readonly reply?: z.ZodType;
  /** The media type of any other reply, which the handler returns as text or a stream. */
  readonly produces?: string;
  /** 200 by default, or 204 for a route with nothing to say. */
  readonly status?: number;
  /** Takes a viewer key as `?key=`, for players and feed readers, which cannot send a header. */
  readonly keyInQuery?: boolean;
  /** Takes a feed's key as `?key=` too. The handler must hold the call to `request.feed`. */
  readonly feedKey?: boolean;
  /** Calls a minute from one key or address, counted apart from the general limit. */
  readonly perMinute?: number;
  /** Lets pages of other sites call it, with a key but never with the cookie. */
  readonly cors?: boolean;
  /** Keeps the body out of the audit log. */
  readonly secretBody?: boolean;
}

export interface Route extends RouteOptions {
  readonly endpoint: Endpoint;
  readonly method: string;
  readonly path: string;
  readonly status: number;
}

/** Declares a route. Its validation, role check and documentation all come from this. */
export function route<E extends Endpoint, const Options extends RouteOptions>(
  endpoint: E,
  options: Options,
): Options & Route & { readonly endpoint: E } {
  const [method = '', path = ''] = endpoint.split(' ');
  const status = options.status ?? (options.reply || options.produces ? 200 : 204);
  return { ...options, endpoint, method, path, status };
}

/** Patchwork's routes lie under /api/, beside our own API and its page. */
export function isPatchworkPath(path: string): boolean {
  return /^\/api\/(?!v1\/|docs)/.test(path);
}

export interface Caller {
  readonly name: string;
  readonly role: Role;
  /** Null for the key in `REPRISE_ADMIN_KEY`, and for someone whom a proxy signed in. */
  readonly keyId: string | null;
  /** Whose marks and feeds are theirs. Unlike a name, it never passes to the holder of another key. */
  readonly person: string;
  readonly byProxy?: true;
}

type Parsed<Schema> = Schema extends z.ZodType ? z.output<Schema> : unknown;

/** What a route's handler is given. */
export interface Input<R extends Route = Route> {
  readonly params: Parsed<R['params']>;
  readonly query: Parsed<R['query']>;
  readonly body: Parsed<R['body']>;
  readonly caller: R['role'] extends 'person' | 'queuer' | 'worker' | 'admin' ? Caller : Caller | undefined;
  /** All that the caller may see. Pass it to the catalog when asking for one video. */
  readonly visibility: Scope['visibility'];
  /** Where the caller reaches this archive, such as `https://archive.example` or `https://host/reprise`. */
  readonly origin: string;
  readonly request: FastifyRequest;
  readonly reply: FastifyReply;
}

/** What a handler returns. An admin's change must say what it did: see `audited`. */
export type Answer<E extends Endpoint, Who extends Access, Result> = E extends `GET ${string}`
  ? Result
  : Who extends 'admin'
    ? Audited<Result>
    : Result;

export type Output<R extends Route> = Answer<
  R['endpoint'],
  R['role'],
  R['reply'] extends z.ZodType ? z.input<R['reply']> : unknown
>;

declare module 'fastify' {
  interface FastifyContextConfig {
    route?: Route;
  }
  interface FastifyRequest {
    caller?: Caller;
    /** Set for a call with a feed's key, which has no caller: all that it may see. */
    feed?: FeedFilter;
    input?: Input;
  }
}
