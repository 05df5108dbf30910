"""The only two ways in which anyone's text enters a page."""

# Control characters and lone surrogates are valid in neither XML nor a PDF's text.
_UNPRINTABLE: dict[int, str] = dict.fromkeys(
    [*range(9), *range(11, 32), *range(127, 160), *range(0xD800, 0xE000), 0xFFFE, 0xFFFF], ""
)
# A brace would open a gap in a Moodle question, and mean a value in a page's template.
_HTML = _UNPRINTABLE | {ord(c): f"&#{ord(c)};" for c in "'{}"}
_HTML |= {ord("&"): "&amp;", ord("<"): "&lt;", ord(">"): "&gt;", ord('"'): "&quot;"}
_TYPST = _UNPRINTABLE | {ord("\\"): "\\\\", ord('"'): '\\"', ord("\n"): "\\n", ord("\t"): " "}


def html_text(text: str) -> str:
    """Safe between tags and in a quoted attribute."""
    return text.translate(_HTML)


def typst_string(text: str) -> str:
    """A string literal, in which nothing is markup or code."""
    if text.replace("\u00a0", "").isprintable():  # as nearly all is; `translate` is ten times slower
        return '"' + text.replace("\\", "\\\\").replace('"', '\\"') + '"'
    return f'"{text.translate(_TYPST)}"'
