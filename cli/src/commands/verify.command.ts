import { Command } from 'commander';
import { Copies, type VerifyOptions } from '#libs/contracts';
import { ApiClient } from '../api-client.js';
import { finishRepair } from '../archive/repair.js';
import { describeExtent, describeFinding, describeOneCopy, walkArchive } from '../archive/walk.js';
import { jsonOption, note, type OutputOptions, print } from '../output.js';
import { counted } from '../quantities.js';

const ADVICE = ' `reprise verify --repair` mends what it can.';

export const verify = new Command('verify')
  .description('compare the catalog, the archive and its mirror, and exit 1 if anything is wrong')
  .option('--deep', 'hash every file', false)
  .option('--repair', 'mend each side from the other, and fetch again what neither has', false)
  .option('--force', 'with --repair: go on even though much has vanished at once', false)
  .addOption(jsonOption())
  .action(async ({ deep, repair, force, ...output }: VerifyOptions & OutputOptions) => {
    const client = ApiClient.find();
    const survey = await walkArchive(client, 'verify', { deep, repair, force });
    const result = repair ? await finishRepair(client, survey) : { ...survey, repaired: [] };
    const { findings, repaired } = result;
    const advice = repair ? '' : ADVICE;
    const verdict =
      findings.length > 0 ? `${counted(findings.length, 'problem')}.${advice}` : 'all is whole.';
    print(output, result, () =>
      [
        ...[...repaired, ...findings].map(describeFinding),
        `${deep ? 'Hashed' : 'Checked'} ${describeExtent(result)}: ${verdict}`,
      ].join('\n'),
    );
    if (!output.json) await noteIfMirrorLags(client);
    if (findings.length > 0) process.exitCode = 1;
  });

export const rebuild = new Command('rebuild')
  .description('restore the catalog from the archive bucket')
  .addOption(jsonOption())
  .action(async (output: OutputOptions) => {
    const survey = await walkArchive(ApiClient.find(), 'rebuild');
    print(output, survey, () =>
      [
        ...survey.findings.map(describeFinding),
        `The catalog has read ${describeExtent(survey)}.${survey.findings.length > 0 ? ADVICE : ''}`,
      ].join('\n'),
    );
    if (survey.findings.length > 0) process.exitCode = 1;
  });

/** What the mirror has yet to copy is no problem of `verify`'s, but must not pass for checked. */
async function noteIfMirrorLags(client: ApiClient): Promise<void> {
  // A server of release 0.1.0 has no such route.
  const copies = await client.get('/archive/copies', Copies).catch(() => undefined);
  if (copies?.mirror && copies.oneCopy > 0) note(`${describeOneCopy(copies)} \`reprise mirror\` says more.`);
}
