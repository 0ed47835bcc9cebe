import { Injectable } from '@nestjs/common';
import type { FastifyRequest } from 'fastify';
import { RateLimiterMemory } from 'rate-limiter-flexible';
import { Failure } from '#libs/contracts';
import type { Route } from '../http/index.js';
import { AccessSettings } from './access.settings.js';
import { clientNetwork } from './client-network.js';

const WRONG_KEYS_PER_MINUTE = 20;

/** Limits on calls a minute. Each replica counts for itself. */
@Injectable()
export class Throttle {
  // It only counts: each use below has a limit of its own.
  private readonly counts = new RateLimiterMemory({ points: Number.MAX_SAFE_INTEGER, duration: 60 });

  constructor(private readonly settings: AccessSettings) {}

  async countCall({ caller, ip }: FastifyRequest, { perMinute, method, path }: Route): Promise<void> {
    if (caller?.role === 'admin' || perMinute === Infinity) return;
    const who = caller?.person ?? clientNetwork(ip);
    if (perMinute) return this.count(`${method} ${path} ${who}`, perMinute, 'calls to this route');
    return caller
      ? this.count(who, this.settings.callsPerKey, 'calls with one key')
      : this.count(who, this.settings.callsPerAddress, 'calls without a key');
  }

  countWrongKey({ ip }: FastifyRequest): Promise<void> {
    return this.count(`wrong ${clientNetwork(ip)}`, WRONG_KEYS_PER_MINUTE, 'wrong keys');
  }

  /** Answers a right key as it would a wrong one, while its sender is past the limit of those. */
  assertNotGuessing({ ip }: FastifyRequest): Promise<void> {
    return this.count(`wrong ${clientNetwork(ip)}`, WRONG_KEYS_PER_MINUTE, 'wrong keys', 0);
  }

  private async count(counter: string, limit: number, what: string, points = 1): Promise<void> {
    const { consumedPoints, msBeforeNext } = await this.counts.consume(counter, points);
    if (consumedPoints <= limit) return;
    const wait = `Try again in ${Math.ceil(msBeforeNext / 1000)} s.`;
    throw new Failure('rate_limited', `The limit is ${limit} ${what} a minute. ${wait}`, {
      retryAt: new Date(Date.now() + msBeforeNext),
    });
  }
}
