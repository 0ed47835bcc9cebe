/** With curl-cffi it connects as a browser does, without which several sites refuse it. Sites change, so it is not pinned. */
export const YTDLP_PACKAGE = 'yt-dlp[default,curl-cffi]';

/** Lets yt-dlp ask a provider for YouTube's PO tokens. The provider's image must be of the same version. */
export const TOKEN_PLUGIN_PACKAGE = 'bgutil-ytdlp-pot-provider==2.0.2';
