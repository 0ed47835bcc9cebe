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

/** Finds out who is calling, and turns them away before their body is read unless the route is theirs. */
@Injectable()
export class Gate {
  constructor(
    private readonly keys: Keys,
    private readonly sessions: Sessions,
    private readonly access: AccessSettings,
    private readonly http: HttpSettings,
  ) {}

  async admit(request: FastifyRequest): Promise<void> {
    const { route } = request.routeOptions.config;
    if (!route) return;
    const caller = await this.identify(request, route);
    request.caller = caller;
    if (permits(route.role, caller?.role, this.access.isPublic)) return;
    throw caller
      ? new Failure('forbidden', `This needs a key with the role ${route.role}. Yours has ${caller.role}.`)
      : new Failure('unauthorized', 'Sign in, or send a key as Authorization: Bearer KEY.');
  }

  /** Whose key this is. One that is unknown or revoked is refused. */
  async holderOf(key: string): Promise<Caller> {
    const caller = await this.keys.holderOf(key);
    if (!caller) throw new Failure('unauthorized', 'That key is unknown, or has been revoked.');
    return caller;
  }

  private async identify(request: FastifyRequest, route: Route): Promise<Caller | undefined> {
    const key = keyInHeaders(request);
    if (key) return route.role === 'anyone' ? this.keys.holderOf(key) : this.holderOf(key);

    const linkKey = route.keyInQuery ? keyInQuery(request) : undefined;
    if (linkKey) {
      const caller = await this.holderOf(linkKey);
      if (caller.role === 'viewer') return caller;
      throw new Failure('forbidden', 'Addresses get copied and logged, so only a viewer key may be in one.');
    }

    const token = sessionToken(request);
    const caller = token ? await this.sessions.holderOf(token) : undefined;
    if (caller && route.method !== 'GET') assertSameOrigin(request, this.http.publicUrl);
    return caller;
  }
}
