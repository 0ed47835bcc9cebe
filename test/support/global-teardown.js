export default () => globalThis.stopSharedServers?.();
