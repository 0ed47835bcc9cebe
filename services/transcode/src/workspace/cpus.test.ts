import { expect, test } from '@jest/globals';
import { usableCpus } from './cpus.js';

const V2 = { '/proc/self/cgroup': '0::/pods/one\n' };
const V1 = { '/proc/self/cgroup': '5:cpuset:/x\n4:cpu,cpuacct:/docker/one\n' };
const legacy = (quota: number) => ({
  ...V1,
  '/sys/fs/cgroup/cpu/cpu.cfs_quota_us': `${quota}\n`,
  '/sys/fs/cgroup/cpu/cpu.cfs_period_us': '100000\n',
});

test.each([
  ['no cgroups', {}, 16],
  ['no quota', { ...V2, '/sys/fs/cgroup/pods/one/cpu.max': 'max 100000\n' }, 16],
  ['a quota of its own', { ...V2, '/sys/fs/cgroup/pods/one/cpu.max': '400000 100000\n' }, 4],
  ['a quota above it', { ...V2, '/sys/fs/cgroup/pods/cpu.max': '200000 100000\n' }, 2],
  ['part of one CPU', { ...V2, '/sys/fs/cgroup/cpu.max': '25000 100000\n' }, 1],
  ['a quota past its affinity', { ...V2, '/sys/fs/cgroup/cpu.max': '6400000 100000\n' }, 16],
  ['a cgroup v1 quota', legacy(300_000), 3],
  ['no cgroup v1 quota', legacy(-1), 16],
])('counts the CPUs of a process with %s', (_, files, cpus) => {
  expect(usableCpus(16, (path) => files[path] ?? '')).toBe(cpus);
});
