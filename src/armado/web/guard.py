"""Only this computer's own page may use the server."""

import re

from starlette.datastructures import Headers
from starlette.requests import Request
from starlette.responses import JSONResponse
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from armado.model.errors import InputError
from armado.text import _

LARGEST_BODY = 2_000_000
_OWN_HOST = re.compile(r"(127\.0\.0\.1|localhost)(:\d+)?")
_HEADERS = [
    (b"content-security-policy", b"default-src 'self'; frame-ancestors 'none'"),
    (b"x-content-type-options", b"nosniff"),
    (b"cache-control", b"no-cache"),
]


class TooLarge(InputError):
    """A body over the limit."""


class Guard:
    """Refuses a foreign Host, as after DNS rebinding, and another site's Origin."""

    def __init__(self, app: ASGIApp) -> None:
        self.app = app

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        async def with_headers(message: Message) -> None:
            if message["type"] == "http.response.start":
                message["headers"] = [*message.get("headers", ()), *_HEADERS]
            await send(message)

        if scope["type"] == "http":
            headers = Headers(scope=scope)
            host = headers.get("host", "")
            own = f"http://{host}"
            if not _OWN_HOST.fullmatch(host) or headers.get("origin", own) != own:
                refusal = JSONResponse({"message": _("open Armado at 127.0.0.1")}, 403)
                return await refusal(scope, receive, send)
        return await self.app(scope, receive, with_headers)


async def body_of(request: Request) -> bytes:
    """Read no further than the limit."""
    too_large = TooLarge(_("the file is over {mb} MB; split it", mb=LARGEST_BODY // 10**6))
    if int(request.headers.get("content-length", 0)) > LARGEST_BODY:
        raise too_large
    content = bytearray()
    async for chunk in request.stream():
        content += chunk
        if len(content) > LARGEST_BODY:
            raise too_large
    return bytes(content)
