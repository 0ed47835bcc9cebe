// Runs on YouTube's pages, under a userscript manager. Web adds the header, and serves it as /reprise.user.js.

interface ManagerReply {
  readonly status: number;
  readonly responseText: string;
}

/** What Tampermonkey, Violentmonkey and Greasemonkey give a script. The page cannot reach any of it. */
declare const GM: {
  getValue(name: string, fallback: string): Promise<string>;
  setValue(name: string, value: string): Promise<void>;
  registerMenuCommand(label: string, action: () => void): unknown;
  xmlHttpRequest(details: object): unknown;
};

/** The archive's address, which web writes in. */
declare const ARCHIVE: string;

// Taken before the page's own scripts run, which could put a listener in its place.
const ask = prompt.bind(window);
const badge = document.createElement('div');
// Closed, so that the page cannot read what the archive holds.
const panel = badge.attachShadow({ mode: 'closed' }).appendChild(document.createElement('div'));
badge.id = 'reprise';
panel.role = 'status';
panel.style.cssText = `position: fixed; left: 16px; bottom: 16px; z-index: 2100; display: flex; gap: 12px;
  align-items: center; max-width: 420px; padding: 10px 14px; border-radius: 10px; background: #1c1c22;
  color: #f2f2f2; font: 14px/1.4 system-ui, sans-serif; box-shadow: 0 2px 12px #0008`;
let videoId: string | undefined;

function videoOnPage(): string | undefined {
  const inPath = /^\/(?:shorts|live)\/([^/]+)/.exec(location.pathname)?.[1];
  const id = location.pathname === '/watch' ? new URLSearchParams(location.search).get('v') : inPath;
  return id && /^[\w-]{11}$/.test(id) ? id : undefined;
}

async function call(method: string, path: string, body?: object) {
  const key = await GM.getValue('key', '');
  const { status, responseText } = await new Promise<ManagerReply>((resolve) => {
    const unreachable = () => resolve({ status: 0, responseText: '' });
    GM.xmlHttpRequest({
      method,
      url: `${ARCHIVE}/api/v1${path}`,
      headers: { 'content-type': 'application/json', ...(key && { authorization: `Bearer ${key}` }) },
      data: body && JSON.stringify(body),
      anonymous: true,
      timeout: 15_000,
      onload: resolve,
      onerror: unreachable,
      ontimeout: unreachable,
    });
  });
  const fields: unknown = await new Response(responseText).json().catch(() => ({}));
  const field = (name: string): unknown => Reflect.get(Object(fields), name);
  return { status, field };
}

/** YouTube enforces Trusted Types, so everything is built from nodes. A late answer for another video is dropped. */
function show(id: string, text: string, action?: { label: string; run: () => unknown }): void {
  if (id !== videoId) return;
  panel.replaceChildren(text);
  if (action) {
    const button = panel.appendChild(document.createElement('button'));
    button.textContent = action.label;
    button.style.cssText = `flex: none; padding: 6px 12px; border: 0; border-radius: 6px; background: #2563eb;
      color: #fff; font: inherit; cursor: pointer`;
    button.addEventListener('click', (event) => event.isTrusted && action.run());
  }
  document.body.append(badge);
}

function showRefusal(id: string, { status, field }: Awaited<ReturnType<typeof call>>): void {
  const detail = field('detail');
  if (status === 401) return show(id, 'Reprise needs a key', { label: 'Set key', run: setKey });
  if (status === 403) return show(id, 'This key may not request videos', { label: 'Set key', run: setKey });
  const text = typeof detail === 'string' ? detail : 'Reprise cannot be reached';
  show(id, text, { label: 'Check again', run: () => check(id) });
}

function showArchived(id: string): void {
  const watch = () => window.open(`${ARCHIVE}/watch?v=${id}&site=youtube`, '_blank', 'noopener');
  show(id, 'Archived', { label: 'Watch', run: watch });
}

async function check(id: string): Promise<void> {
  const reply = await call('GET', `/videos/youtube/${id}`);
  if (reply.status === 200) showArchived(id);
  else if (reply.status === 404) show(id, 'Not archived', { label: 'Archive', run: () => request(id) });
  else showRefusal(id, reply);
}

async function request(id: string): Promise<void> {
  show(id, 'Requesting…');
  let reply = await call('POST', '/requests', { url: `https://www.youtube.com/watch?v=${id}` });
  const path = `/requests/${String(reply.field('id'))}`;
  for (let wait = 0; reply.status >= 200 && reply.status < 300; wait = Math.min(wait + 1_000, 10_000)) {
    const state = reply.field('state');
    const cause: unknown = Reflect.get(Object(reply.field('error')), 'message');
    if (state === 'archived') return showArchived(id);
    if (state === 'cancelled') return check(id);
    if (typeof cause === 'string') return show(id, cause, { label: 'Check again', run: () => check(id) });
    show(id, typeof state === 'string' && state !== 'queued' ? `Archiving: ${state}` : 'Queued');
    await new Promise((resolve) => setTimeout(resolve, wait));
    if (id !== videoId) return;
    reply = await call('GET', path);
  }
  showRefusal(id, reply);
}

async function setKey(): Promise<void> {
  const key = ask(`Your key for ${ARCHIVE}. One with the role "queuer" may request videos.`);
  if (key === null) return;
  await GM.setValue('key', key.trim());
  if (videoId) await check(videoId);
}

function followPage(): void {
  if (!document.body || videoOnPage() === videoId) return;
  videoId = videoOnPage();
  badge.remove();
  if (videoId) void check(videoId);
}

GM.registerMenuCommand('Set the key', () => void setKey());
// The desktop site announces its navigation. The mobile site and Shorts only change the address.
document.addEventListener('yt-navigate-finish', followPage);
setInterval(followPage, 500);
