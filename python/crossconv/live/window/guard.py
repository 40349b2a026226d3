"""Who may use the window."""

import ipaddress
import re
import secrets
import socket

from crossconv.errors import InputError
from crossconv.live.address import address_of

_HTTP_PORT = 80
_TOKEN = re.compile(r"[A-Za-z0-9_-]{22,}")  # 128 bits


class Guard:
    """Admits requests that carry the token, and that no other site has caused.

    `token` is that of an earlier run, whose pages then come back. Without it there is a new one.
    """

    def __init__(self, listening: tuple[str, int], named_host: str, token: str = "") -> None:
        if token and not _TOKEN.fullmatch(token):
            raise InputError("the window's stored token is damaged")
        host, self._port = listening
        self.token = token or secrets.token_urlsafe(16)
        self._names = {named_host.lower()}
        if ipaddress.ip_address(host).is_unspecified:
            host = socket.gethostname().lower()
            self._names = {host, f"{host}.local"}
        self.address = f"http://{address_of((host, self._port))}/{self.token}/"

    def refusal(self, token: str, host: str, origin: str | None, reached: str) -> str:
        """Why not, or nothing. `reached` is the address of ours at which the request arrived."""
        # Any other name may be a site's own, pointed at this computer to pass as our origin.
        if host.lower() not in self._hosts(reached):
            return "The window is not served under this host name."
        if origin is not None and origin.lower() != f"http://{host.lower()}":
            return "Another site may not use the window."
        if not secrets.compare_digest(token.encode(errors="replace"), self.token.encode()):
            return "Open the whole address that crossconv live has printed."
        return ""

    def _hosts(self, reached: str) -> set[str]:
        names = {reached, *self._names}
        if ipaddress.ip_address(reached).is_loopback:
            names.add("localhost")
        hosts = {address_of((name, self._port)) for name in names}
        if self._port == _HTTP_PORT:
            hosts |= {host.rpartition(":")[0] for host in hosts}
        return hosts


def safety_headers(host: str) -> dict[str, str]:
    """For an admitted request. The token is in the page's address, which must reach no one else."""
    policy = (
        "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self';"
        f" connect-src 'self' ws://{host}; base-uri 'none'; form-action 'none';"
        " frame-ancestors 'none'; require-trusted-types-for 'script'"
    )
    return {
        "Content-Security-Policy": policy,
        "Referrer-Policy": "no-referrer",
        "Cache-Control": "no-store",
        "X-Content-Type-Options": "nosniff",
        "Cross-Origin-Resource-Policy": "same-origin",
    }
