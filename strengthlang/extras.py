"""Libraries that only some jobs need, and that are installed on request."""

from importlib.util import find_spec

from strengthlang.diagnostics import InputError

_SCAN = ("cv2", "onnxruntime", "PIL", "pypdfium2", "rapidocr", "zxingcpp")


def require_scan_extra() -> None:
    """Raise unless all that prints and reads answer slips is installed. Nothing is imported."""
    if missing := [module for module in _SCAN if find_spec(module) is None]:
        raise InputError(
            f"answer slips need libraries that are not installed: {', '.join(missing)}",
            'In Strengthlang\'s folder, run: pip install ".[scan]"',
        )
