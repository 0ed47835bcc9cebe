import { spawnSync } from 'node:child_process';

test('the pages on settings, commands and messages say what the code does', () => {
  const { status, stdout, stderr } = spawnSync(process.execPath, ['dist/scripts/docs/main.js', '--check'], {
    encoding: 'utf8',
  });
  expect({ status, stdout, stderr }).toMatchObject({ status: 0, stdout: '' });
});
