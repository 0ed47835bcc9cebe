import { readdirSync } from 'node:fs';
import { Settings, type SettingsClass } from '#libs/runtime';

const ROOT = new URL('../../', import.meta.url);
const PARTS = ['cli', 'libs', 'services'];

export interface SettingsGroup {
  /** The command, library or service that declares it, such as `cli` or `messaging`. */
  readonly owner: string;
  readonly Group: SettingsClass;
}

/** Every group of settings in the build, found by its file's name, so that no list can fall behind. */
export async function allSettings(): Promise<SettingsGroup[]> {
  const files = PARTS.flatMap((part) =>
    readdirSync(new URL(part, ROOT), { recursive: true, encoding: 'utf8' })
      .filter((file) => file.endsWith('.settings.js'))
      .map((file) => `${part}/${file.replaceAll('\\', '/')}`),
  );
  const groups = files.sort().map(async (file) => {
    const exported: unknown = await import(new URL(file, ROOT).href);
    const owner = /([^/]+)\/src\//.exec(file)?.[1] ?? file;
    return Object.values<unknown>({ ...(typeof exported === 'object' && exported) })
      .filter(isSettingsClass)
      .map((Group) => ({ owner, Group }));
  });
  return (await Promise.all(groups)).flat();
}

function isSettingsClass(value: unknown): value is SettingsClass {
  return typeof value === 'function' && value.prototype instanceof Settings;
}
