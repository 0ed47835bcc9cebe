import type { RouteOptions } from 'fastify';
import type { Route } from './route.js';

/** Every route that is being served. */
export class RouteTable {
  private readonly declared = new Set<Route>();

  get routes(): Route[] {
    return [...this.declared];
  }

  /** A route that does not say who may call it stops start-up. */
  add({ method, url, config }: Pick<RouteOptions, 'method' | 'url' | 'config'>): void {
    if (!config?.route) {
      throw new Error(
        `${String(method)} ${url} has no role. Declare it with route() and @Handle, or @HandleCall.`,
      );
    }
    this.declared.add(config.route);
  }
}
