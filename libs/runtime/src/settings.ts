import { accessSync, constants } from 'node:fs';
import { z } from 'zod';

export type Environment = Readonly<Record<string, string | undefined>>;
export type SettingsClass<T extends Settings = Settings> = new (env: Environment) => T;

export interface Declaration {
  readonly name: string;
  readonly schema: z.ZodType;
  readonly description: string;
}

/**
 * A group of settings, read from the environment. Each field of a subclass is one `read`,
 * which gives the setting its type, its validation and its documentation.
 */
export abstract class Settings {
  readonly declarations: Declaration[] = [];
  readonly problems: string[] = [];
  readonly #env: Environment;

  constructor(env: Environment) {
    this.#env = env;
  }

  protected read<T>(name: `${'REPRISE' | 'OTEL'}_${string}`, schema: z.ZodType<T>, description: string): T {
    this.declarations.push({ name, schema, description });
    const text = this.#env[name]?.trim() || undefined;
    const parsed = schema.safeParse(text);
    if (parsed.success) return parsed.data;
    // The value may be a secret, so it is never repeated.
    const fault = text === undefined ? 'is not set' : `is wrong (${parsed.error.issues[0]?.message})`;
    this.problems.push(`${name} ${fault}. ${description}`);
    return z.NEVER;
  }
}

export class SettingsError extends Error {
  constructor(problems: readonly string[]) {
    super([...new Set(problems)].join('\n'));
  }
}

/** Names every missing or wrong setting at once, so that one restart mends them all. */
export function checkSettings(groups: readonly SettingsClass[], env: Environment): void {
  const problems = groups.flatMap((Group) => new Group(env).problems);
  if (problems.length > 0) throw new SettingsError(problems);
}

export function loadSettings<T extends Settings>(Group: SettingsClass<T>, env: Environment = process.env): T {
  const settings = new Group(env);
  if (settings.problems.length > 0) throw new SettingsError(settings.problems);
  return settings;
}

/** The shapes that settings take. */
export const setting = {
  count: (min = 1) => z.coerce.number().int().min(min),
  seconds: () => z.coerce.number().min(0),
  port: () => z.coerce.number().int().min(0).max(65_535),
  flag: () => z.stringbool(),
  url: (protocol: RegExp = /^https?$/) => z.url({ protocol }),
  file: () => z.string().refine(isReadable, 'there is no such file, or it may not be read'),
  list: () => z.string().transform((text) => text.split(/[\s,]+/).filter(Boolean)),
};

function isReadable(path: string): boolean {
  try {
    accessSync(path, constants.R_OK);
    return true;
  } catch {
    return false;
  }
}
