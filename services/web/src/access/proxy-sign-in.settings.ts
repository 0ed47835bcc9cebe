import { z } from 'zod';
import { Role } from '#libs/contracts';
import { type Environment, Settings } from '#libs/runtime';
import { HttpSettings } from '../http/http.settings.js';

const Header = z
  .string()
  .regex(/^[\w-]+$/, 'not the name of a header')
  .toLowerCase();
const PersonRole = Role.exclude(['worker']);

const GroupRoles = z
  .string()
  .default('')
  .transform((text) =>
    text
      .split(',')
      .filter((rule) => rule.trim())
      .map((rule) => rule.split('=').map((part) => part.trim())),
  )
  .pipe(z.array(z.tuple([z.string().min(1), PersonRole])));

export class ProxySignInSettings extends Settings {
  readonly userHeader = this.read(
    'REPRISE_AUTH_USER_HEADER',
    Header.optional(),
    'Signs in whoever a trusted proxy names in this header, such as `Remote-User`. Off unless it is set.',
  );
  readonly groupsHeader = this.read(
    'REPRISE_AUTH_GROUPS_HEADER',
    Header.default('remote-groups'),
    "The header in which that proxy lists a person's groups. It is read only for REPRISE_AUTH_GROUP_ROLES.",
  );
  readonly groupRoles = this.read(
    'REPRISE_AUTH_GROUP_ROLES',
    GroupRoles,
    "The role of each of the proxy's groups, as `admins=admin,family=queuer`. A person gets their highest.",
  );
  readonly defaultRole = this.read(
    'REPRISE_AUTH_DEFAULT_ROLE',
    z.enum([...PersonRole.options, 'none']).default('viewer'),
    'The role of a person in none of those groups. With `none` they are not signed in.',
  );

  constructor(env: Environment) {
    super(env);
    if (this.userHeader && new HttpSettings(env).trustedProxies.length === 0) {
      this.problems.push(
        'REPRISE_TRUSTED_PROXIES is not set. REPRISE_AUTH_USER_HEADER is believed only from those.',
      );
    }
  }
}
