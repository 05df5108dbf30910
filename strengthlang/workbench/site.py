"""The workbench's routes. All lie under a secret, and none takes the name of a file."""

import re
from contextlib import suppress
from dataclasses import asdict, dataclass
from urllib.parse import urlsplit

from flask import Blueprint, Flask, jsonify, render_template, request
from flask.typing import ResponseReturnValue

from strengthlang.course import NO_COURSE, Course
from strengthlang.diagnostics import InputError
from strengthlang.web.application import Refusal, message_response, new_application
from strengthlang.web.passes import is_secret
from strengthlang.wording import FALLBACK, Wording, load_wording
from strengthlang.workbench.merge import merged
from strengthlang.workbench.preview import as_json, audit_of, preview
from strengthlang.workbench.source_file import LARGEST_FILE, SourceFile, as_read

MOST_VARIANTS = 1000
_OWN_NAMES = ("localhost", "127.0.0.1", "::1")


@dataclass(frozen=True)
class Workbench:
    file: SourceFile
    secret: str
    wording: Wording
    course: Course

    def blueprint(self) -> Blueprint:
        routes = Blueprint("workbench", __name__, url_prefix="/<secret>")
        routes.url_value_preprocessor(lambda _, values: self._admit((values or {}).pop("secret", "")))
        routes.register_error_handler(InputError, lambda error: message_response(str(error), 422))
        routes.get("")(self.page)
        routes.get("/file")(self.read)
        routes.post("/file")(self.save)
        routes.post("/preview")(self.preview)
        routes.post("/audit")(self.audit)
        routes.post("/merge")(self.merge)
        return routes

    def _admit(self, secret: str) -> None:
        if not is_secret(secret, self.secret):
            raise Refusal(404, "not_found")

    def page(self) -> ResponseReturnValue:
        prefix = "web.edit."
        phrases = {k.removeprefix(prefix): v for k, v in self.wording.phrases.items() if k.startswith(prefix)}
        return render_template("workbench.html", title=self.file.named.name, phrases=phrases)

    def read(self) -> ResponseReturnValue:
        snapshot = self.file.read()
        return jsonify(file=asdict(snapshot) if snapshot else None)

    def save(self) -> ResponseReturnValue:
        # A text that could not be read back is refused before the file is touched.
        text = _text("text")
        if len(text.encode("utf-8")) + text.count("\n") > LARGEST_FILE:
            raise Refusal(413, "too_large")
        return jsonify(file=asdict(self.file.save(as_read(text), _text("version"))))

    def preview(self) -> ResponseReturnValue:
        text, variant = _text("text"), request.get_json().get("variant", 0)
        if type(variant) is not int or variant < 0:
            raise Refusal(400, "bad_request")
        diagnostics, panes = preview(
            text, self.file.named, variant and (variant - 1) % MOST_VARIANTS + 1, self.course
        )
        return jsonify(diagnostics=as_json(diagnostics), panes=asdict(panes) if panes else None)

    def audit(self) -> ResponseReturnValue:
        diagnostics, summary = audit_of(_text("text"), self.file.named)
        return jsonify(diagnostics=as_json(diagnostics), summary=summary)

    def merge(self) -> ResponseReturnValue:
        names = self.wording.say("web.edit.mine"), self.wording.say("web.edit.theirs")
        return jsonify(text=merged(_text("base"), _text("mine"), _text("theirs"), names))


def workbench_site(file: SourceFile, secret: str, host: str | None, course: Course = NO_COURSE) -> Flask:
    """With a `host`, a request must be addressed to it or to `localhost`."""
    wording = _wording_of(file)
    app = new_application("strengthlang.workbench", lambda: wording, 4 * LARGEST_FILE)
    app.before_request(lambda: _refuse_other_sites(host))
    app.register_blueprint(Workbench(file, secret, wording, course).blueprint())
    return app


def _refuse_other_sites(host: str | None) -> None:
    """Any page that the author visits can have their browser call this one, or point its own name here."""
    is_foreign = request.headers.get("Sec-Fetch-Site", "none") not in ("none", "same-origin")
    own_origin = f"{request.scheme}://{request.host}"
    if is_foreign or request.headers.get("Origin", own_origin) != own_origin:
        raise Refusal(403, "other_site")
    if host and urlsplit(own_origin).hostname not in (host, *_OWN_NAMES):
        raise Refusal(403, "other_site")


def _text(name: str) -> str:
    body = request.get_json()
    if not isinstance(body, dict) or not isinstance(text := body.get(name), str):
        raise Refusal(400, "bad_request")
    return text.encode("utf-8", "replace").decode("utf-8")


def _wording_of(file: SourceFile) -> Wording:
    """By the file's `language` line, which is found even where the rest has errors."""
    snapshot = file.read()
    if snapshot and (line := re.search(r"(?m)^[ \t]*language[ \t]+(\w+)", snapshot.text)):
        with suppress(InputError):
            return load_wording(line[1])
    return load_wording(FALLBACK)
