import { Command } from 'commander';
import type { VerifyOptions } from '#libs/contracts';
import { ApiClient } from '../api-client.js';
import { finishRepair } from '../archive/repair.js';
import { describeExtent, describeFinding, walkArchive } from '../archive/walk.js';
import { jsonOption, type OutputOptions, print } from '../output.js';
import { counted } from '../quantities.js';

export const verify = new Command('verify')
  .description('compare catalog, manifests and objects, and exit 1 if anything is wrong')
  .option('--deep', 'hash every file', false)
  .option('--repair', 'mend what can be mended, and fetch again what the source still has', false)
  .addOption(jsonOption())
  .action(async ({ deep, repair, ...output }: VerifyOptions & OutputOptions) => {
    const client = ApiClient.find();
    const survey = await walkArchive(client, 'verify', { deep, repair });
    const result = repair ? await finishRepair(client, survey) : { ...survey, repaired: [] };
    const { findings, repaired } = result;
    const advice = repair ? '' : ' `reprise verify --repair` mends what it can.';
    const verdict =
      findings.length > 0 ? `${counted(findings.length, 'problem')}.${advice}` : 'all is whole.';
    print(output, result, () =>
      [
        ...[...repaired, ...findings].map(describeFinding),
        `${deep ? 'Hashed' : 'Checked'} ${describeExtent(result)}: ${verdict}`,
      ].join('\n'),
    );
    if (findings.length > 0) process.exitCode = 1;
  });

export const rebuild = new Command('rebuild')
  .description('restore the catalog from the archive bucket')
  .addOption(jsonOption())
  .action(async (output: OutputOptions) => {
    const survey = await walkArchive(ApiClient.find(), 'rebuild');
    print(output, survey, () =>
      [...survey.findings.map(describeFinding), `The catalog has read ${describeExtent(survey)}.`].join('\n'),
    );
    if (survey.findings.length > 0) process.exitCode = 1;
  });
