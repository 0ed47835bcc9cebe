import ipaddr from 'ipaddr.js';

/** What counts as one client. An IPv6 subscriber has a whole /64 to pick addresses from. */
export function clientNetwork(address: string): string {
  if (!ipaddr.isValid(address)) return 'unknown';
  const parsed = ipaddr.process(address);
  return parsed instanceof ipaddr.IPv6 ? parsed.parts.slice(0, 4).join(':') : parsed.toString();
}
