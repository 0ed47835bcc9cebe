/** What every reply starts with. `mediaOrigins` are the only other hosts that a page may load from. */
export function securityHeaders(mediaOrigins: readonly string[]): Record<string, string> {
  const policy = [
    "default-src 'self'",
    "img-src 'self' data: blob:",
    ["media-src 'self' blob:", ...mediaOrigins].join(' '),
    "object-src 'none'",
    "base-uri 'none'",
    "form-action 'self'",
    "frame-ancestors 'none'",
  ];
  return {
    'content-security-policy': policy.join('; '),
    'x-content-type-options': 'nosniff',
    'x-frame-options': 'DENY',
    'referrer-policy': 'same-origin',
    // Most replies depend on who asks, so a shared cache must keep none unless its route says so.
    'cache-control': 'no-store',
  };
}
