import type { ServiceName } from '#libs/contracts';
import type { ServiceDefinition } from '#libs/runtime/service';

const LOADERS: Record<ServiceName, () => Promise<ServiceDefinition>> = {
  intake: async () => (await import('../../services/intake/src/intake.definition.js')).intake,
  download: async () => (await import('../../services/download/src/download.definition.js')).download,
  transcode: async () => (await import('../../services/transcode/src/transcode.definition.js')).transcode,
  storage: async () => (await import('../../services/storage/src/storage.definition.js')).storage,
  catalog: async () => (await import('../../services/catalog/src/catalog.definition.js')).catalog,
  web: async () => (await import('../../services/web/src/web.definition.js')).web,
};

/** A process loads only the services that it hosts. */
export function loadService(name: ServiceName): Promise<ServiceDefinition> {
  return LOADERS[name]();
}
