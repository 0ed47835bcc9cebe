import './build.mjs';
import { run } from './checkout.mjs';

const nodeFlags = ['--experimental-vm-modules', '--disable-warning=ExperimentalWarning'];
run(process.execPath, [...nodeFlags, 'node_modules/jest/bin/jest.js', ...process.argv.slice(2)]);
