import { Controller } from '@nestjs/common';
import { z } from 'zod';
import { SessionView } from '#libs/contracts';
import { HttpSettings } from '../http/http.settings.js';
import { type Caller, Handle, type Input, route } from '../http/index.js';
import { AccessSettings } from './access.settings.js';
import { assertSameOrigin, sessionCookie, sessionToken } from './credentials.js';
import { Gate } from './gate.service.js';
import { SESSION_SECONDS, Sessions } from './sessions.service.js';

const Read = route('GET /api/v1/session', { role: 'anyone', summary: 'Who is calling.', reply: SessionView });

const SignIn = route('POST /api/v1/session', {
  role: 'anyone',
  summary: 'Sign a browser in: trade a key for an HttpOnly cookie.',
  body: z.object({ key: z.string().trim().min(1) }),
  reply: SessionView,
});

const SignOut = route('DELETE /api/v1/session', { role: 'anyone', summary: 'Sign this browser out.' });

@Controller()
export class SessionController {
  constructor(
    private readonly gate: Gate,
    private readonly sessions: Sessions,
    private readonly access: AccessSettings,
    private readonly http: HttpSettings,
  ) {}

  @Handle(Read)
  read({ caller }: Input<typeof Read>): SessionView {
    return this.view(caller);
  }

  @Handle(SignIn)
  async signIn(input: Input<typeof SignIn>): Promise<SessionView> {
    // Another site could otherwise sign a visitor in under a key of its own.
    if (input.request.headers.origin) assertSameOrigin(input.request, this.http.publicUrl);
    const caller = await this.gate.holderOf(input.body.key, input.request);
    const token = await this.sessions.open(caller);
    input.reply.header('set-cookie', sessionCookie(input, this.http, token, SESSION_SECONDS));
    return this.view(caller);
  }

  @Handle(SignOut)
  async signOut(input: Input<typeof SignOut>): Promise<void> {
    const token = sessionToken(input.request, this.http);
    if (!token) return;
    await this.sessions.close(token);
    input.reply.header('set-cookie', sessionCookie(input, this.http, '', 0));
  }

  private view(caller: Caller | undefined): SessionView {
    return { caller: caller ?? null, public: this.access.isPublic, byProxy: caller?.byProxy ?? false };
  }
}
