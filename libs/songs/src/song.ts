export interface Song {
  readonly artist: string;
  readonly title: string;
}

export const DEFAULT_THRESHOLD = 85;

export const nameOf = ({ artist, title }: Song) => (artist ? `${artist} - ${title}` : title);
