import type { Role } from '#libs/contracts';
import type { Access } from '../http/index.js';

/** Whether a key of this role, or no key, may call a route. */
export function permits(needed: Access, held: Role | undefined, isPublic: boolean): boolean {
  if (needed === 'anyone') return true;
  if (needed === 'person') return held !== undefined;
  if (needed === 'viewer') return isPublic || held !== undefined;
  return held === needed || held === 'admin';
}
