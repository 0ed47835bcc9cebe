import { z } from 'zod';
import { Failure, parseInput, Text } from '#libs/contracts';
import { jsonOf, linesOf, looksLikeJson, type TextFile } from '#libs/text-files';
import { faultOfTemplate } from '../parse/template.js';

export interface ChannelRules {
  readonly url: string;
  readonly name: string;
  readonly templates: readonly string[];
}

const Template = z.string().superRefine((template, context) => {
  const fault = faultOfTemplate(template);
  if (fault) context.addIssue(`the template "${template}" ${fault}`);
});

/** Other fields, such as a description, do no harm. Rules that went unread would give wrong names in silence. */
const isUnreadRule = (field: string) =>
  !/^templates?$/.test(field) &&
  /rule|pars|pattern|regex|format|templ|separator|delimiter|_?first$/i.test(field);

const Entry = z.preprocess(
  (entry) => (typeof entry === 'string' ? { url: entry } : entry),
  z
    .looseObject({
      url: Text.trim().nullish(),
      name: Text.trim().nullish(),
      title: Text.trim().nullish(),
      template: Template.optional(),
      templates: z.array(Template).default([]),
    })
    .refine(({ url, name }) => url || name, 'needs a url or a name')
    .superRefine((entry, context) => {
      for (const field of Object.keys(entry).filter(isUnreadRule)) {
        const advice = 'Give the forms of its titles in "templates", such as ["{title} - {artist}"]';
        context.addIssue(`Reprise does not read "${field}". ${advice}`);
      }
    }),
);

const Wrapped = z.union([z.object({ channels: z.unknown() }), z.object({ videos: z.unknown() })]);

/** A `channels.json`, or an address on each line. The order is the rank. */
export async function readChannels(file: TextFile): Promise<ChannelRules[]> {
  return (await readVideos(file)).map(({ url, name, templates }) => ({
    ...channelAt(url),
    ...(name && { name }),
    templates,
  }));
}

/** A list of single videos has the same forms. A name there is the video's title, and is empty if none was given. */
export async function readVideos(file: TextFile): Promise<ChannelRules[]> {
  const entries = looksLikeJson(file) ? await inJson(file) : await inLines(file);
  if (entries.length === 0) throw new Failure('invalid_request', 'The list is empty.');
  return entries.map(({ url, name, title, template, templates }) => ({
    url: url || name || '',
    name: name ?? title ?? '',
    templates: template ? [template, ...templates] : templates,
  }));
}

export function channelAt(address: string): ChannelRules {
  const url = address.startsWith('@') ? `https://www.youtube.com/${address}` : address;
  return { url, name: nameIn(address), templates: [] };
}

/** The channel that a person means by a name, a handle or an address. */
export function chooseChannel(channels: readonly ChannelRules[], wish: string): ChannelRules | undefined {
  const plain = (name: string) => nameIn(name).toLowerCase().replace(/[\s@]/g, '');
  return channels.find(({ name, url }) => [plain(name), plain(url)].includes(plain(wish)));
}

async function inJson(file: TextFile) {
  const json = await jsonOf(file);
  const stray = Object.keys(z.looseObject({}).safeParse(json).data ?? {}).find(
    (field) => /^templates?$/.test(field) || isUnreadRule(field),
  );
  if (stray && Wrapped.safeParse(json).success) {
    throw new Failure(
      'invalid_request',
      `Reprise does not read "${stray}" there. Give each channel its own "templates".`,
    );
  }
  return parseInput(z.array(Entry), Object.values(Wrapped.safeParse(json).data ?? { json })[0]);
}

async function inLines(file: TextFile) {
  const entries: z.output<typeof Entry>[] = [];
  for await (const { text } of linesOf(file)) {
    const url = text.replace(/(?:^|\s)#.*/, '').replace(/^[\s"]+|[\s",;]+$/g, '');
    if (url) entries.push({ url, templates: [] });
  }
  return entries;
}

function nameIn(address: string): string {
  return /\/(?:(?:c|channel|user)\/|(?=@))([^/?#]+)/.exec(address)?.[1] ?? address;
}
