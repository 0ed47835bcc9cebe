import type { Page } from 'playwright-core';

const WORLD = 'userscript';

/** Only the calls that a script's header asks for exist, as under a real manager. */
const bridge = (grants: string[]) => `
  const waiting = [];
  const ask = (call, ...args) =>
    new Promise((resolve) => toManager(JSON.stringify({ id: waiting.push(resolve) - 1, call, args })));
  globalThis.fromManager = (id, result) => waiting[id](result);
  const offered = {
    getValue: (...args) => ask('getValue', ...args),
    setValue: (...args) => ask('setValue', ...args),
    registerMenuCommand: () => {},
    xmlHttpRequest: (details) => ask('request', details).then(details.onload),
  };
  const GM = Object.fromEntries(${JSON.stringify(grants)}.map((name) => [name, offered[name]]));`;

/** Stands in for Violentmonkey: the script runs in a world of its own, and its values and requests live outside the page. */
export async function installUserscript(page: Page, script: string) {
  const header = (name: string) =>
    [...script.matchAll(new RegExp(`^// @${name} (.*)`, 'gm'))].map(([, v]) => v);
  const values = new Map();
  const calls = {
    getValue: (name, fallback) => values.get(name) ?? fallback,
    setValue: (name, value) => void values.set(name, value),
    async request({ url, method, headers, data }) {
      if (!header('connect').includes(new URL(url).hostname)) throw new Error(`${url} is not in @connect.`);
      const response = await fetch(url, { method, headers, body: data });
      return { status: response.status, responseText: await response.text() };
    },
  };

  const session = await page.context().newCDPSession(page);
  const answer = async ({ payload, executionContextId: contextId }) => {
    const { id, call, args } = JSON.parse(payload);
    const expression = `fromManager(${id}, ${JSON.stringify(await calls[call](...args))})`;
    await session.send('Runtime.evaluate', { expression, contextId }).catch(() => undefined);
  };
  session.on('Runtime.bindingCalled', (event) => void answer(event));
  await session.send('Page.enable');
  await session.send('Runtime.enable');
  await session.send('Runtime.addBinding', { name: 'toManager', executionContextName: WORLD });
  const source = `${bridge(header('grant').map((grant) => grant.replace('GM.', '')))}\n${script}`;
  await session.send('Page.addScriptToEvaluateOnNewDocument', { source, worldName: WORLD });

  // The badge is in a closed shadow root, which only the accessibility tree sees into.
  const nodes = async (role: string) =>
    (await session.send('Accessibility.getFullAXTree')).nodes.filter((node) => node.role?.value === role);
  return {
    values,
    texts: async () => (await nodes('StaticText')).map(({ name }) => name.value),
    async press(label: string) {
      const { backendDOMNodeId } = (await nodes('button')).find(({ name }) => name.value === label);
      const { model } = await session.send('DOM.getBoxModel', { backendNodeId: backendDOMNodeId });
      await page.mouse.click(model.content[0] + 2, model.content[1] + 2);
    },
  };
}
