const URL_CREDENTIALS = /(\b[a-z][a-z0-9+.-]{0,15}:\/\/)[^\s/"\\]+@/gi;
const SECRET_PARAMETER = /([?&][\w-]*(?:signature|credential|token|secret|password|key|sig)=)[^\s&"\\]+/gi;

/** Removes passwords and signatures from any addresses in a text. */
export function redact(text: string): string {
  return text.replace(URL_CREDENTIALS, '$1***@').replace(SECRET_PARAMETER, '$1***');
}
