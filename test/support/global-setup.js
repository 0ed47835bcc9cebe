// Jest loads this outside its module mapping, so it uses the build. Workers inherit the environment.
import { join } from 'node:path';

const built = (path) => import(new URL(`../../dist/cli/src/programs/${path}`, import.meta.url).href);

export default async function provisionOnce() {
  const { providePrograms } = await built('provide.js');
  const { postgresPackage } = await built('postgres-package.js');
  const { cacheFolder } = await built('cache.js');
  await Promise.all([providePrograms(['download', 'transcode']), postgresPackage()]);
  // From Node 22 on, this spares each stack from compiling the same modules again.
  process.env.NODE_COMPILE_CACHE ??= join(cacheFolder(), 'compiled');
}
