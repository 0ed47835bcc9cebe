import { type Command, Help } from 'commander';
import { program } from '../../cli/src/program.js';
import { code, GENERATED, table } from './markdown.js';

const INTRODUCTION = `# The reprise command

${GENERATED}

In a checkout, \`npm start\` builds the command and runs \`reprise up\`. After that, \`npx reprise\` runs any other, or
\`npm link\` puts it on the PATH. To install it apart from the checkout, give \`npm install --global\` the file that
\`npm pack\` makes, or the repository's git URL.

Commands find the local stack through its data folder: \`./data\`, or \`REPRISE_DATA_DIR\`. For another server, set
\`REPRISE_URL\` and \`REPRISE_KEY\`.

Results go to stdout and progress to stderr. Every command that prints data takes \`--json\`. The exit code is 1 when
anything that was asked for fell short.

\`\`\`sh
reprise add --wait concert.mp4 https://youtu.be/aqz-KE-bpKQ
reprise status --state failed --json
env $(reprise env) reprise run transcode   # one more worker for the local stack
\`\`\`

\`add --wait\` rides out a minute without the server. It leaves a request whose next try is over two minutes away, and
Ctrl-C leaves all of them: the server goes on with them.`;

const help = new Help();

export function commandPage(): string {
  const headings = [...new Set(program.commands.map((command) => command.helpGroup()))];
  const sections = headings.flatMap((heading) => [
    `## ${heading.replace(/:$/, '')}`,
    ...program.commands.filter((command) => command.helpGroup() === heading).flatMap(describe),
  ]);
  return [INTRODUCTION, ...sections].join('\n\n');
}

function describe(command: Command): string[] {
  const rows = [
    ...command.registeredArguments.map((each) => [
      code(each.name()),
      help.argumentDescription(each).replace(/^\((.*)\)$/, '$1'),
    ]),
    ...command.options
      .filter(({ long }) => long !== '--json')
      .map((each) => [code(each.flags), help.optionDescription(each)]),
  ].filter(([, meaning]) => meaning);
  return [
    `### ${code(help.commandUsage(command).replace(' [options]', ''))}`,
    `${command.description().replace(/^./, (letter) => letter.toUpperCase())}.`,
    ...(rows.length > 0 ? [table(['Argument', 'Meaning'], rows)] : []),
    ...command.commands.flatMap(describe),
  ];
}
