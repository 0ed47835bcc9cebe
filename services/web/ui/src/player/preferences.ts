import { Remembered } from '../kit/store';

export const SPEEDS = [0.25, 0.5, 0.75, 1, 1.25, 1.5, 1.75, 2, 3];

export const sound = new Remembered('sound', { volume: 1, muted: false });
export const speed = new Remembered('speed', 1);
/** The language of the subtitles to show, or null for none. */
export const subtitleLanguage = new Remembered<string | null>('subtitles', null);
export const autoplay = new Remembered('autoplay', false);
