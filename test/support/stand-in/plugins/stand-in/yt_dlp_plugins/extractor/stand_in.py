"""Connects yt-dlp to the loopback stand-in, whichever outside host it asks for.

Only the socket is replaced. The extractors, cookies, redirects and errors are yt-dlp's own.
"""

import http.client
import urllib.parse
import urllib.request

from yt_dlp.networking._urllib import UrllibRH
from yt_dlp.networking.common import _REQUEST_HANDLERS, register_rh

# Where the PO token plugin looks when it is given no address. Whatever listens there is not a test's.
USUAL_PROVIDER = '127.0.0.1:4416'


def is_outside(url):
    parts = urllib.parse.urlsplit(url)
    return parts.hostname not in ('127.0.0.1', 'localhost') or parts.netloc == USUAL_PROVIDER


class Diverter(urllib.request.AbstractHTTPHandler):
    handler_order = 0

    def __init__(self, params):
        super().__init__()
        self.stand_in = urllib.parse.urlsplit(params['extractor_args']['standin']['base'][0]).netloc
        self.rate = params.get('ratelimit')

    def http_open(self, request):
        if not is_outside(request.full_url):
            return None
        request.add_unredirected_header('X-Asked-For', request.full_url)
        request.add_unredirected_header('X-Limit-Rate', self.rate or 0)
        return self.do_open(lambda _, **options: http.client.HTTPConnection(self.stand_in, **options), request)

    https_open = http_open


# yt-dlp tries the next handler when one declines or crashes, so none may be left.
_REQUEST_HANDLERS.clear()


@register_rh
class StandInRH(UrllibRH):
    def _make_sslcontext(self, **_):
        """Nothing here speaks TLS, and to load the certificates costs more than the rest of a run's requests."""

    def _create_instance(self, **options):
        opener = super()._create_instance(**options)
        opener.add_handler(Diverter(self._logger._ydl.params))
        return opener
