import { Controller } from '@nestjs/common';
import { IssuedKey, KeyList, KeyView, NewKey } from '#libs/contracts';
import { audited, quoted } from '../audit/audited.js';
import { Handle, type Input, route } from '../http/index.js';
import { Keys } from './keys.service.js';

const List = route('GET /api/v1/keys', { role: 'admin', summary: 'Keys, newest first.', reply: KeyList });

const Issue = route('POST /api/v1/keys', {
  role: 'admin',
  summary: 'Make a key.',
  body: NewKey,
  reply: IssuedKey,
  status: 201,
});

const Revoke = route('DELETE /api/v1/keys/:id', {
  role: 'admin',
  summary: 'Revoke a key, sign out the browsers that used it, and remove its marks and feed keys.',
  params: KeyView.pick({ id: true }),
  reply: KeyView,
});

@Controller()
export class KeysController {
  constructor(private readonly keys: Keys) {}

  @Handle(List)
  async list(): Promise<KeyList> {
    return { items: await this.keys.list() };
  }

  @Handle(Issue)
  async issue({ body }: Input<typeof Issue>) {
    return audited(`Made the ${body.role} key ${quoted(body.name)}`, await this.keys.issue(body));
  }

  @Handle(Revoke)
  async revoke({ params }: Input<typeof Revoke>) {
    const key = await this.keys.revoke(params.id);
    return audited(`Revoked the ${key.role} key ${quoted(key.name)}`, key);
  }
}
