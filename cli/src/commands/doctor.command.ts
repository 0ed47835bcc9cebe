import { Command } from 'commander';
import type { Finding } from '../doctor/finding.js';
import { examineMachine } from '../doctor/machine.checks.js';
import { examineServer } from '../doctor/server.checks.js';
import { jsonOption, type OutputOptions, print, table } from '../output.js';

export const doctor = new Command('doctor')
  .description('check this machine, the settings and the server, and exit with 1 on a fault')
  .option('--server', 'check the server alone, and fetch no programs')
  .addOption(jsonOption())
  .action(async (options: OutputOptions & { server?: boolean }) => {
    const findings = [...(options.server ? [] : await examineMachine()), ...(await examineServer())];
    print(options, findings, () => table(['CHECK', 'VERDICT', 'DETAIL'], findings.flatMap(rowsOf)));
    if (findings.some(({ verdict }) => verdict === 'fault')) process.exitCode = 1;
  });

function rowsOf({ check, verdict, detail }: Finding): string[][] {
  return detail.split('\n').map((line, index) => (index === 0 ? [check, verdict, line] : ['', '', line]));
}
