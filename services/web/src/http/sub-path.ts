/** Routes are declared without the sub-path, and answer with or without it: a proxy may take it off, or not. */
export function withoutSubPath(url: string, subPath: string): string {
  const rest = url.slice(subPath.length);
  if (!url.startsWith(subPath) || !/^([/?]|$)/.test(rest)) return url;
  return rest.startsWith('/') ? rest : `/${rest}`;
}
