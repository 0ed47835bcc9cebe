/** What to tell a person about a thrown value, free of secrets. */
export function describeError(error: unknown): string {
  if (!(error instanceof Error)) return redact(String(error));
  return redact(error.message || errorCode(error) || error.name);
}

/** The `code` that Node and most drivers put on their errors. */
export function errorCode(error: unknown): string | undefined {
  const hasCode = typeof error === 'object' && error !== null && 'code' in error;
  return hasCode && typeof error.code === 'string' ? error.code : undefined;
}

/** Whether a TLS handshake failed over a certificate, which trying again does not mend. */
export function isCertificateFault(error: unknown): boolean {
  return /CERT|UNABLE_TO_VERIFY/.test(errorCode(error) ?? '');
}

const URL_CREDENTIALS = /(\b[a-z][a-z0-9+.-]{0,15}:\/\/)[^\s/"\\]+@/gi;
const SECRET_PARAMETER = /([?&][\w-]*(?:signature|credential|token|secret|password|key|sig)=)[^\s&"\\]+/gi;

/** Removes passwords and signatures from any addresses in a text. */
export function redact(text: string): string {
  return text.replace(URL_CREDENTIALS, '$1***@').replace(SECRET_PARAMETER, '$1***');
}
