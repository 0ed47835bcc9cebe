import { Injectable } from '@nestjs/common';
import type { FastifyRequest } from 'fastify';
import { Failure } from '#libs/contracts';
import { HttpSettings } from '../http/http.settings.js';
import type { Caller, Route } from '../http/index.js';
import { Keys } from '../keys/keys.service.js';
import { AccessSettings } from './access.settings.js';
import { assertSameOrigin, keyInHeaders, keyInQuery, sessionToken } from './credentials.js';
import { permits } from './permission.js';
import { Sessions } from './sessions.service.js';
import { Throttle } from './throttle.service.js';

/** A key this long cannot be guessed, so it passes whatever others at its address have tried. */
const UNGUESSABLE_LENGTH = 22;

/** Finds out who is calling, and turns them away before their body is read unless the route is theirs. */
@Injectable()
export class Gate {
  constructor(
    private readonly keys: Keys,
    private readonly sessions: Sessions,
    private readonly throttle: Throttle,
    private readonly access: AccessSettings,
    private readonly http: HttpSettings,
  ) {}

  async admit(request: FastifyRequest): Promise<void> {
    const { route } = request.routeOptions.config;
    if (!route) return;
    const caller = await this.identify(request, route);
    request.caller = caller;
    await this.throttle.countCall(request, route);
    if (permits(route.role, caller?.role, this.access.isPublic)) return;
    throw caller
      ? new Failure('forbidden', `This needs a key with the role ${route.role}. Yours has ${caller.role}.`)
      : new Failure('unauthorized', 'Sign in, or send a key as Authorization: Bearer KEY.');
  }

  /** Whose key this is. One that is unknown or revoked is refused. */
  async holderOf(key: string, request: FastifyRequest): Promise<Caller> {
    const caller = await this.keys.holderOf(key);
    if (!caller) {
      await this.throttle.countWrongKey(request);
      throw new Failure('unauthorized', 'That key is unknown, or has been revoked.');
    }
    if (key.length < UNGUESSABLE_LENGTH) await this.throttle.assertNotGuessing(request);
    return caller;
  }

  private async identify(request: FastifyRequest, route: Route): Promise<Caller | undefined> {
    const key = keyInHeaders(request);
    if (key) return this.holderOf(key, request);

    const linkKey = route.keyInQuery ? keyInQuery(request) : undefined;
    if (linkKey) {
      const caller = await this.holderOf(linkKey, request);
      if (caller.role === 'viewer') return caller;
      throw new Failure('forbidden', 'Addresses get copied and logged, so only a viewer key may be in one.');
    }

    const token = route.cors ? undefined : sessionToken(request, this.http);
    const caller = token ? await this.sessions.holderOf(token) : undefined;
    if (caller && route.method !== 'GET') assertSameOrigin(request, this.http.publicUrl);
    return caller;
  }
}
