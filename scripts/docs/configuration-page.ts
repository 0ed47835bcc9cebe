import { z } from 'zod';
import { SERVICES } from '#libs/contracts';
import type { Declaration, SettingsClass } from '#libs/runtime';
import { settingsOf } from '#libs/runtime/service';
import { allSettings } from '../../cli/src/all-settings.js';
import { loadService } from '../../cli/src/services.js';
import { code, GENERATED, table } from './markdown.js';

const INTRODUCTION = `# Configuration

${GENERATED}

Reprise is configured by environment variables, and an empty one counts as not set. A missing or wrong setting stops
start-up with its name. \`reprise doctor\` also finds names that nothing reads. Each section is headed by what reads it.

\`reprise up\` needs none. It runs Postgres, NATS and an S3 server itself, each unless its address is set. It listens on
127.0.0.1, on port 8080 or else a free one, drains for 2 s, and logs only warnings to a terminal.`;

const EVERY_SERVICE = 'Every service';
const THE_COMMAND = 'The command';

export async function configurationPage(): Promise<string> {
  const services = await Promise.all(SERVICES.map(loadService));
  const declared = (groups: readonly SettingsClass[]) =>
    groups.flatMap((Group) => new Group({}).declarations);
  const readersOf = (name: string) =>
    services.filter((service) => declared(settingsOf(service)).some((each) => each.name === name));

  const sections = new Map(
    [THE_COMMAND, EVERY_SERVICE, ...SERVICES].map((heading) => [heading, new Map<string, string[]>()]),
  );
  for (const { owner, Group } of await allSettings()) {
    for (const declaration of declared([Group])) {
      const readers = readersOf(declaration.name).map(({ name }) => name);
      const heading = headingFor(readers, owner);
      const section = sections.get(heading) ?? new Map<string, string[]>();
      sections.set(
        heading,
        section.set(declaration.name, section.get(declaration.name) ?? rowOf(declaration)),
      );
    }
  }

  const tables = [...sections]
    .filter(([, rows]) => rows.size > 0)
    .map(
      ([heading, rows]) => `## ${heading}\n\n${table(['Setting', 'Default', 'Meaning'], [...rows.values()])}`,
    );
  return [INTRODUCTION, ...tables].join('\n\n');
}

function headingFor(readers: readonly string[], owner: string): string {
  if (readers.length === SERVICES.length) return EVERY_SERVICE;
  if (readers.length > 0) return new Intl.ListFormat('en-GB').format(readers);
  return owner === 'cli' ? THE_COMMAND : owner;
}

function rowOf({ name, schema, description }: Declaration): string[] {
  const choices = z
    .toJSONSchema(schema, { unrepresentable: 'any' })
    .enum?.map((value) => code(String(value)));
  return [
    code(name),
    defaultOf(schema),
    choices ? `${description} One of ${choices.join(', ')}.` : description,
  ];
}

function defaultOf(schema: z.ZodType): string {
  const { success, data } = schema.safeParse(undefined);
  if (!success) return 'required';
  const text = [data ?? []]
    .flat()
    .map((value) => (typeof value === 'string' ? value : JSON.stringify(value)));
  return text.length > 0 ? code(text.join(',')) : '';
}
