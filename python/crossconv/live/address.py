"""Where the window and OSC listen."""

import re
import socket

from crossconv.errors import InputError

LOOPBACK = "127.0.0.1"
_ADDRESS = re.compile(r"(?:\[(.+)\]:|([^:]+):)?(\d{1,5})")


def host_and_port(purpose: str, address: int | str) -> tuple[str, int]:
    """`address` is PORT, which means loopback, or HOST:PORT. Port 0 is any free one."""
    match = _ADDRESS.fullmatch(str(address))
    if not match or int(match[3]) > 65535:
        raise InputError(f"{purpose} needs PORT or HOST:PORT, such as 9000, not {address}")
    return match[1] or match[2] or LOOPBACK, int(match[3])


def bound_socket(purpose: str, address: int | str, kind: socket.SocketKind) -> socket.socket:
    host, port = host_and_port(purpose, address)
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    bound = None
    try:
        if kind == socket.SOCK_STREAM:
            return socket.create_server((host, port), family=family)
        bound = socket.socket(family, kind)
        bound.bind((host, port))
    except (OSError, TypeError, UnicodeError) as error:
        if bound:
            bound.close()
        cause = getattr(error, "strerror", None) or error
        raise InputError(f"{purpose} cannot listen at {address}: {cause}") from error
    return bound


def address_of(place: tuple[str, int]) -> str:
    host, port = place
    return f"[{host}]:{port}" if ":" in host else f"{host}:{port}"
