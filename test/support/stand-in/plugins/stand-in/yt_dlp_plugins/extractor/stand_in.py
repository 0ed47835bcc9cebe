"""Sends every YouTube and Bilibili address to the loopback stand-in.

Only extraction is replaced: yt-dlp itself still picks formats, downloads, merges and writes the side files.
Plugins are tried before the built-in extractors, and between them these patterns match each site whole.
"""

from yt_dlp.extractor.common import InfoExtractor
from yt_dlp.utils import ExtractorError

YOUTUBE = r'(?i:(?:https?:)?//(?:[^/?#]*[.@])?(?:youtube(?:-nocookie|kids)?\.com|youtu\.be|youtube\.googleapis\.com))'
YOUTUBE_VIDEO = YOUTUBE + r'/watch\?(?:[^#]*&)?v='
BILIBILI = r'(?i:(?:https?:)?//(?:[^/?#]*[.@])?(?:bilibili\.(?:com|tv)|b23\.tv))'
BILIBILI_VIDEO = BILIBILI + r'/video/'


class _StandInIE(InfoExtractor):
    def _ask(self, url, item_id, page=0):
        base = self._configuration_arg('base', ie_key='standin', casesense=True)[0]
        cookies = '; '.join(f'{name}={cookie.value}' for name, cookie in self._get_cookies(url).items())
        query = {
            'url': url,
            'page': page,
            'cookies': cookies,
            'po_token': self._configuration_arg('po_token', ie_key='youtube', casesense=True),
            'provider': self._configuration_arg('base_url', ie_key='youtubepot-bgutilhttp', casesense=True),
            'rate': self.get_param('ratelimit') or [],
        }
        answer = self._download_json(f'{base}/extract', item_id, query=query)
        for warning in answer.get('warnings', []):
            self.report_warning(warning)
        if 'error' in answer:
            raise ExtractorError(answer['error'], expected=True, video_id=item_id)
        return answer

    def _entries(self, url, answer):
        page = 0
        yield from answer['entries']
        while answer['more']:
            page += 1
            answer = self._ask(url, 'listing', page)
            yield from answer['entries']

    def _real_extract(self, url):
        answer = self._ask(url, url.rpartition('=')[2].rpartition('/')[2] or 'page')
        if 'entries' not in answer:
            return answer['info']
        return {**answer['info'], '_type': 'playlist', 'entries': self._entries(url, answer)}


class YoutubeIE(_StandInIE):
    IE_NAME = 'youtube'
    _VALID_URL = YOUTUBE_VIDEO


class YoutubeTabIE(_StandInIE):
    IE_NAME = 'youtube:tab'
    _VALID_URL = f'(?!{YOUTUBE_VIDEO}){YOUTUBE}'


class BiliBiliIE(_StandInIE):
    _VALID_URL = BILIBILI_VIDEO


class BilibiliSpaceVideoIE(_StandInIE):
    _VALID_URL = f'(?!{BILIBILI_VIDEO}){BILIBILI}'
