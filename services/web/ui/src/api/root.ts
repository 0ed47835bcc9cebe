/** The path of the archive's public address, such as `/reprise`. web writes it into the page. */
const SUB_PATH = document.documentElement.dataset.subPath ?? '';

/** What every address of this visit starts with. The archive answers without its sub-path too. */
export const ROOT = `${location.pathname}/`.startsWith(`${SUB_PATH}/`) ? SUB_PATH : '';

/** The address of a page, a file or a route in full, to be copied elsewhere. */
export const inFull = (path: string) => location.origin + ROOT + path;

/** The API names files by the archive's public address, but a page may load only from the one it was opened at. */
export function local(url: string): string {
  return ROOT + new URL(url).pathname.slice(SUB_PATH.length);
}
