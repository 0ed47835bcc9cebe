/** What YouTube says, word for word. Bilibili has only a few codes for them all. */
export const REFUSALS = {
  private: "Private video. Sign in if you've been granted access to this video",
  members:
    'Join this channel to get access to members-only content like this video, and other exclusive perks.',
  age: 'Sign in to confirm your age. This video may be inappropriate for some users.',
  gone: 'Video unavailable. This video has been removed by the uploader',
  unexplained: 'Video unavailable',
  forChildren: 'This video is not available',
  geo: 'The uploader has not made this video available in your country',
  premiere: 'Premieres in 2 hours',
  throttled: "Video unavailable. This content isn't available, try again later.",
  bot: 'Sign in to confirm you’re not a bot',
  /** Said as HTTP 503. */
  flaky: 'Service Unavailable',
};
export type Refusal = keyof typeof REFUSALS;

/** For `beforePage`: a reply with nothing in it, and one that has a list but no entries. */
export const EMPTY_PAGE = { blank: 'blank', hollow: 'hollow' };

/** The refusals that a signed-in visitor gets past. */
export const LIFTED_BY_COOKIES: Refusal[] = ['private', 'members', 'age'];

/** A cookie file that signs in to both sites. */
export const SIGNED_IN_COOKIES = [
  '# Netscape HTTP Cookie File',
  '.youtube.com\tTRUE\t/\tTRUE\t4102444800\tLOGIN_INFO\tstand-in-secret',
  '.youtube.com\tTRUE\t/\tTRUE\t4102444800\tSAPISID\tstand-in-secret',
  '.bilibili.com\tTRUE\t/\tTRUE\t4102444800\tSESSDATA\tstand-in-secret',
  '',
].join('\n');

export const isSignedIn = (cookies: string) => cookies.includes('=stand-in-secret');
