"""The secrets in addresses, which stand in for passwords."""

import secrets


def new_secret() -> str:
    """128 random bits, in signs that no mail program takes for punctuation."""
    return secrets.token_hex(16)


def is_secret(offered: str, secret: str) -> bool:
    return secrets.compare_digest(offered.encode("utf-8", "replace"), secret.encode("ascii"))
