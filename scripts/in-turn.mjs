import { readlinkSync, rmSync, symlinkSync } from 'node:fs';

/**
 * Runs `work` while no other process does so with the same lock, which is a link that names its holder.
 * Where links cannot be made, as on Windows without the privilege, it runs at once.
 * @param {string} lock
 * @param {() => void} work
 */
export function inTurn(lock, work) {
  for (let tries = 0; isHeldByAnother(lock); tries++) {
    if (tries === 0)
      console.error(`Waiting for another process to finish building. If there is none, remove ${lock}.`);
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 250);
  }
  try {
    work();
  } finally {
    rmSync(lock, { force: true });
  }
}

/**
 * Takes the lock if it is free, and clears one whose holder has died.
 * @param {string} lock
 * @returns {boolean}
 */
function isHeldByAnother(lock) {
  if (failureOf(() => symlinkSync(String(process.pid), lock)) !== 'EEXIST') return false;
  if (failureOf(() => process.kill(Number(readlinkSync(lock)), 0)) !== 'ESRCH') return true;
  rmSync(lock, { force: true });
  return isHeldByAnother(lock);
}

/** @param {() => unknown} action */
function failureOf(action) {
  try {
    action();
    return undefined;
  } catch (error) {
    return error instanceof Error && 'code' in error ? error.code : error;
  }
}
