// The server's messages are written for the API and the command too. These put them in words for a page.

const SETTING = /`?\bREPRISE_[A-Z\d_]+`?/g;
const COMMAND = /`reprise ([^`]*)`/;
const CONFIGURATION = 'the server’s configuration';
/** A sentence that only says which setting to look at. */
const POINTS_TO_SETTING = /^(Check|Set|See) `?REPRISE_|^`?REPRISE_\w+`? sets it/;

/** What the validator says of a field, and the same for a person. */
const FIELD_FAULTS: readonly (readonly [RegExp, string])[] = [
  [/^Too small: expected (string|array) to have >=1 \w+$/, 'must not be empty'],
  [/^Too small: expected \w+ to have >=(.+)/, 'needs at least $1'],
  [/^Too big: expected \w+ to have <=(.+)/, 'may have at most $1'],
  [/^Too small: expected \w+ to be >=(.+)/, 'must be at least $1'],
  [/^Too big: expected \w+ to be <=(.+)/, 'must be at most $1'],
  [/^Invalid input: expected int.*/, 'must be a whole number'],
  [/^Invalid input: .*received (undefined|null)$/, 'must not be empty'],
  [/^Invalid URL$/, 'must be a web address'],
  [/^Invalid ISO date$/, 'must be a date'],
  [/^(Invalid|Too) .*/, 'is not in a form that can be used'],
];

/** The words beside each field of a form, by the field's name. */
export type Labels = Readonly<Partial<Record<string, string>>>;

/** The message without commands, settings' names, backticks and the API's names for fields. */
export function plainly(message: string, labels: Labels = {}): string {
  const faults = message.split('; ').map((part) => /^([a-z]\w*(?:\.\w+)*): (.+)$/s.exec(part));
  if (faults.every((fault) => fault !== null)) {
    return faults.map(([, path = '', fault = '']) => ofField(path, fault, labels)).join(' ');
  }
  const sentences = message
    .split(/(?<=[.!?]) +(?=[A-Z`])/)
    .filter((sentence, index) => index === 0 || !COMMAND.test(sentence))
    .map((sentence) => (POINTS_TO_SETTING.test(sentence) ? `See ${CONFIGURATION}.` : sentence))
    .map((sentence) => sentence.replace(/\bset (?=`?REPRISE_)/, 'see ').replace(SETTING, CONFIGURATION))
    .map((sentence) => sentence.replace(/^the server’s/, 'The server’s'));
  return sentences.join(' ').replace(/`([^`]*)`/g, '“$1”');
}

/** The commands that a message advises, each as its words after `reprise`. */
export function commandsIn(message: string): string[][] {
  return Array.from(message.matchAll(new RegExp(COMMAND, 'g')), ([, words = '']) => words.split(' '));
}

function ofField(path: string, fault: string, labels: Labels): string {
  const labelOf = (name: string) =>
    `“${labels[name] ?? name.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`)}”`;
  const field = labelOf(path.split('.').findLast((name) => !/^\d+$/.test(name)) ?? path);
  // A rule about two fields names them both itself.
  const [, one, relation, other, rest] = /^(\w+) (is above|is after) (\w+)(.*)/.exec(fault) ?? [];
  if (one && other) return `${labelOf(one)} ${relation} ${labelOf(other)}${rest}.`;
  const [pattern, words] = FIELD_FAULTS.find(([each]) => each.test(fault)) ?? [];
  if (pattern && words) return `${field} ${fault.replace(pattern, words)}.`;
  return `${field}${fault.startsWith('must ') ? '' : ':'} ${fault.replace(/\.$/, '')}.`;
}
