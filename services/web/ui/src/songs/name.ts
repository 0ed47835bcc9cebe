import type { CopyView } from '#libs/contracts';

export const nameOf = ({ artist, title }: CopyView) => (artist ? `${artist} – ${title}` : title);
