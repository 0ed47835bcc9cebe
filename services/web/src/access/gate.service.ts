import { Injectable } from '@nestjs/common';
import type { FastifyRequest } from 'fastify';
import { Failure } from '#libs/contracts';
import { HttpSettings } from '../http/http.settings.js';
import type { Caller, Route } from '../http/index.js';
import { FeedKeys, isFeedKey } from '../keys/feed-keys.service.js';
import { Keys } from '../keys/keys.service.js';
import { AccessSettings } from './access.settings.js';
import { assertSameOrigin, keyInHeaders, keyInQuery, sessionToken } from './credentials.js';
import { permits } from './permission.js';
import { isTrustedProxy, personNamedBy } from './proxy-sign-in.js';
import { ProxySignInSettings } from './proxy-sign-in.settings.js';
import { Sessions } from './sessions.service.js';
import { Throttle } from './throttle.service.js';

/** A key this long cannot be guessed, so it passes whatever others at its address have tried. */
const UNGUESSABLE_LENGTH = 22;

/** Finds out who is calling, and turns them away before their body is read unless the route is theirs. */
@Injectable()
export class Gate {
  constructor(
    private readonly keys: Keys,
    private readonly feedKeys: FeedKeys,
    private readonly sessions: Sessions,
    private readonly throttle: Throttle,
    private readonly access: AccessSettings,
    private readonly http: HttpSettings,
    private readonly proxy: ProxySignInSettings,
  ) {}

  async admit(request: FastifyRequest): Promise<void> {
    const { route } = request.routeOptions.config;
    if (!route) return;
    const linkKey = route.feedKey ? keyInQuery(request) : undefined;
    if (linkKey && isFeedKey(linkKey)) {
      request.feed = (await this.feedKeys.feedOf(linkKey)) ?? (await this.refuseKey(request));
      return this.throttle.countCall(request, route);
    }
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
    if (isFeedKey(key)) throw new Failure('unauthorized', "A feed's key opens only that feed and its media.");
    const caller = (await this.keys.holderOf(key)) ?? (await this.refuseKey(request));
    if (key.length < UNGUESSABLE_LENGTH) await this.throttle.assertNotGuessing(request);
    return caller;
  }

  private async refuseKey(request: FastifyRequest): Promise<never> {
    await this.throttle.countWrongKey(request);
    throw new Failure('unauthorized', 'That key is unknown, or has been revoked.');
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

    // The cookie and the proxy's header come with whatever a browser sends, whichever page asks.
    if (route.cors) return undefined;
    const token = sessionToken(request, this.http);
    const caller = (token ? await this.sessions.holderOf(token) : undefined) ?? this.namedByProxy(request);
    if (caller && route.method !== 'GET') assertSameOrigin(request, this.http.publicUrl);
    return caller;
  }

  private namedByProxy({ raw }: FastifyRequest): Caller | undefined {
    const isBelieved =
      this.proxy.userHeader && isTrustedProxy(raw.socket.remoteAddress ?? '', this.http.trustedProxies);
    return isBelieved ? personNamedBy(raw.headersDistinct, this.proxy) : undefined;
  }
}
