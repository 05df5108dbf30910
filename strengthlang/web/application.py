"""What both sites are built on: templates, protective headers, and errors in plain words."""

import threading
from collections.abc import Callable, Iterable
from contextlib import suppress
from functools import partial
from pathlib import Path, PurePosixPath

from flask import Flask, Response, jsonify, make_response, render_template, request, send_from_directory
from jinja2 import FileSystemLoader, StrictUndefined
from markupsafe import Markup
from werkzeug.exceptions import HTTPException, NotFound

from strengthlang import console
from strengthlang.diagnostics import InputError
from strengthlang.notation.symbols import number_text
from strengthlang.render.documents import blocks as b
from strengthlang.render.documents.html import inline_html, to_fragment
from strengthlang.render.documents.styles import FRAGMENT_STYLE
from strengthlang.wording import Wording

SOLVING = threading.RLock()
"""Held while solving, drawing or marking: their caches keep batches, and a batch serves one thread."""

HEADERS = {
    # Formulas and figures carry style attributes. No page has an inline script.
    "Content-Security-Policy": "default-src 'none'; script-src 'self'; style-src 'self' 'unsafe-inline'; "
    "img-src data:; connect-src 'self'; form-action 'self'; base-uri 'none'; frame-ancestors 'none'",
    # An address holds a secret, so no other site, cache or search engine may learn it.
    "Referrer-Policy": "same-origin",
    "Cache-Control": "no-store",
    "X-Robots-Tag": "noindex",
    "X-Content-Type-Options": "nosniff",
    "Cross-Origin-Resource-Policy": "same-origin",
}
_MEDIA_TYPES = {
    ".js": "text/javascript",
    ".css": "text/css",
    ".csv": "text/csv",
    ".zip": "application/zip",
    ".xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
}
_CAUSES = {404: "not_found", 413: "too_large", 429: "too_many", 500: "failed"}


class Refusal(Exception):
    """A request is turned down. `cause` names a phrase under `web.refusal`."""

    def __init__(self, status: int, cause: str, **values: object) -> None:
        super().__init__(status, cause)
        self.status, self.cause, self.values = status, cause, values


def new_application(package: str, wording: Callable[[], Wording], largest_request: int) -> Flask:
    """With the `templates` and `static` files of a site's own package, and those that lie here."""
    app = Flask(package, static_folder=None)
    folders = Path(app.root_path), Path(__file__).parent
    app.jinja_loader = FileSystemLoader([folder / "templates" for folder in folders])
    app.add_url_rule("/static/<filename>", "static", partial(_static_file, folders))
    app.config.update(MAX_CONTENT_LENGTH=largest_request, MAX_FORM_MEMORY_SIZE=largest_request)
    # Either would answer with a redirect to a whole address, which is the wrong one behind a proxy.
    app.url_map.strict_slashes = app.url_map.merge_slashes = False
    app.jinja_env.undefined = StrictUndefined
    app.jinja_env.trim_blocks = app.jinja_env.lstrip_blocks = True
    app.context_processor(lambda: _for_templates(wording()))
    app.after_request(_with_headers)
    app.register_error_handler(Exception, lambda error: _explained(error, wording()))
    return app


def _static_file(folders: tuple[Path, ...], filename: str) -> Response:
    for folder in folders:
        with suppress(NotFound):
            return send_from_directory(folder / "static", filename)
    raise NotFound


def _for_templates(wording: Wording) -> dict[str, object]:
    return {
        "say": wording.say,
        "language": wording.language.replace("_", "-"),
        "number": partial(number_text, wording=wording, digits=6),
        "fragment_style": Markup(FRAGMENT_STYLE),
    }


def _with_headers(response: Response) -> Response:
    response.headers.update(HEADERS)
    if request.endpoint == "static":
        response.headers["Cache-Control"] = "no-cache"
        if response.status_code < 400:
            response.mimetype = media_type(request.path)
    return response


def media_type(name: str) -> str:
    """The type of a file that we serve. Python would ask Windows's registry, which can say text/plain."""
    return _MEDIA_TYPES.get(PurePosixPath(name).suffix, "application/octet-stream")


def _explained(error: Exception, wording: Wording) -> Response:
    """What went wrong inside may quote a key, so it goes to the terminal and never to the page."""
    if not isinstance(error, Refusal):
        status = (error.code or 500) if isinstance(error, HTTPException) else 500
        if status == 500:
            console.warn(f"error: {error if isinstance(error, InputError) else unexpected(error)}")
        error = Refusal(status, _CAUSES.get(status, "bad_request"))
    response = message_response(wording.say(f"web.refusal.{error.cause}", **error.values), error.status)
    if error.status == 429:
        response.headers["Retry-After"] = "10"
    return response


def unexpected(error: Exception) -> str:
    return f"Strengthlang has a fault here ({type(error).__name__}); please report it"


def message_response(message: str, status: int) -> Response:
    if wants_json():
        return make_response(jsonify(message=message), status)
    return make_response(render_template("message.html", message=message), status)


def wants_json() -> bool:
    return request.accept_mimetypes.best == "application/json"


def inline(text: b.Text) -> Markup:
    return Markup(inline_html(text))


def fragment(blocks: Iterable[b.Block]) -> Markup:
    return Markup(to_fragment(blocks))
