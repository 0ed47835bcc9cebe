import { failureOf, isUnexplained, isWithheld, saidBySite } from './causes.js';

const failure = (said, now) => failureOf(`ERROR: [youtube] -Zr7PHNAjJI: ${said}`, now);

const SAID = {
  rate_limited: [
    "Video unavailable. This content isn't available, try again later.",
    'Video unavailable. This content isn’t available, try again later. The current session has been rate-limited by YouTube for up to an hour.',
    'Sign in to confirm you’re not a bot. Use --cookies-from-browser or --cookies for the authentication.',
    'Video unavailable. YouTube is requiring a captcha challenge before playback',
    'All player responses are invalid. Your IP is likely being blocked by Youtube',
    'Unable to download webpage: HTTP Error 429: Too Many Requests',
    'Unable to download webpage: HTTP Error 412: Precondition Failed',
    'Request is rejected by server (352), please wait and try later',
    'Request is blocked by server (401), please add cookies, wait and try later.',
  ],
  upcoming: ['Premieres in 2 hours', 'This live event will begin in a few moments.'],
  needs_credentials: [
    "Private video. Sign in if you've been granted access to this video",
    'Video unavailable. This video is private',
    'Sign in to confirm your age. This video may be inappropriate for some users.',
    'Join this channel to get access to members-only content like this video, and other exclusive perks.',
    "This video is available to this channel's members on level: Fan (or any higher level).",
    'This video is only available for registered users.',
    'This is a supporter-only video',
    'This video is only available to Music Premium members',
    ...[
      'NSFW tweet requires authentication',
      'You are not authorized to view this protected tweet',
      'Account authentication is required',
      'This post may not be comfortable for some audiences. Log in for access',
      'The webpage request was redirected to the login page. You have exceeded the rate-limit for accessing posts anonymously',
      'Requested content is not available, rate-limit reached or login required',
    ].map((said) => `${said}. Use --cookies-from-browser or --cookies for the authentication.`),
    'Instagram sent an empty media response. Check if this post is accessible in your browser without being logged-in. If it is not, then use --cookies-from-browser',
    'You need to purchase the course to download this episode',
  ],
  geo_blocked: [
    'The uploader has not made this video available in your country',
    'Video unavailable. This video contains content from SME, who has blocked it in your country on copyright grounds',
    'This video is not available from your location due to geo restriction',
    'This video is restricted',
  ],
  gone: [
    'Video unavailable. This video has been removed by the uploader',
    "This video has been removed for violating YouTube's Terms of Service",
    'Video unavailable. This video is no longer available because the YouTube account associated with this video has been terminated.',
    'Video unavailable. This video is no longer available due to a copyright claim by Someone',
    'Video unavailable. It was removed following a copyright removal request by Someone',
    'Video unavailable. This video contains content from SME, who has blocked it on copyright grounds.',
    'Video unavailable. It was blocked due to the claimed content by Someone.',
    'This live stream recording is not available.',
    'YouTube said: This channel was removed because it violated our Community Guidelines.',
    'This video may be deleted or geo-restricted. You might want to try a VPN or a proxy server (with --proxy)',
    'Unable to download webpage: HTTP Error 404: Not Found',
  ],
  unsupported_url: ['This video is DRM protected', 'Unsupported URL: https://example.org/'],
  incomplete: ['Did not get any data blocks', 'Downloaded 10 bytes, expected 900 bytes'],
  disk_full: ['unable to write data: [Errno 28] No space left on device'],
  download_failed: [
    'unable to download video data: HTTP Error 403: Forbidden',
    'unable to download video data: HTTP Error 404: Not Found',
    'Requested format is not available. Use --list-formats for a list of available formats',
    'Unable to download API page: HTTP Error 503: Service Unavailable',
    'Unable to download webpage: [Errno -3] Temporary failure in name resolution',
    'Video unavailable',
    'Something that nobody has seen yet',
  ],
};

test.each(Object.entries(SAID).flatMap(([code, lines]) => lines.map((said) => [code, said])))(
  '%s: %s',
  (code, said) => {
    expect(failure(said).code).toBe(code);
  },
);

test.each([
  'ERROR: [generic] captcha-song: Unable to download webpage: HTTP Error 503: Service Unavailable',
  'ERROR: Unable to download https://example.org/rate-limit/members-only.mp4: timed out',
])('words in an id or an address are not the cause: %s', (line) => {
  expect(failureOf(line).code).toBe('download_failed');
});

test("a premiere's start is read from the site's words", () => {
  expect(failure('Premieres in 2 hours', new Date('2026-03-01T10:00Z')).retryAt).toEqual(
    new Date('2026-03-01T12:00Z'),
  );
});

test("advice names Reprise's commands in place of yt-dlp's flags", () => {
  const refusal = failure('Private video. Use --cookies-from-browser or --cookies for the authentication.');
  expect(refusal.message).toMatch(/^Private video\. Give .*`reprise cookies set/);
  expect(saidBySite(refusal)).toBe('Private video.');
});

test('a private video is withheld, but one behind an age gate is not', () => {
  expect(['Private video', 'Sign in to confirm your age'].map((said) => isWithheld(failure(said)))).toEqual([
    true,
    false,
  ]);
});

test('only a bare refusal is unexplained', () => {
  const refusals = [
    'Video unavailable',
    'This video is not available',
    'HTTP Error 503: Service Unavailable',
  ];
  expect(refusals.map((said) => isUnexplained(failure(said)))).toEqual([true, true, false]);
});
