"""The one door through which `graders` reaches the engine. A name is imported when it is first asked for."""

from typing import TYPE_CHECKING

from strengthlang.lazy_imports import on_first_use

if TYPE_CHECKING:
    from strengthlang import algebra
    from strengthlang.course import MARKING, Course, fitted, load_course, printed_sign
    from strengthlang.exam.allotment import identity
    from strengthlang.exam.assignment import counted
    from strengthlang.exam.enrolment import is_anonymous
    from strengthlang.exam.folder import RosterFile, write_exam
    from strengthlang.exam.key import Key, Student, Task, Value, key_text, read_key
    from strengthlang.exam.outdated import Outdated, outdated_answers
    from strengthlang.exam.pages import Paper
    from strengthlang.exam.plan import read_plan
    from strengthlang.exam.problems import Problem, draw_supply
    from strengthlang.exam.slips import (
        ANSWER_AREA,
        CODE_AREA,
        CORNER_MARKS,
        IDENTITY_AREAS,
        SLIP_CODE,
        AnswerSlip,
        SlipBox,
        slips_of,
        slips_pdf,
    )
    from strengthlang.interpreter import Batch
    from strengthlang.interpreter.builtin import Sense, builtin_of
    from strengthlang.language import syntax
    from strengthlang.language.model import Definition, Mistake, Model, Question, Shown, is_rounding
    from strengthlang.language.syntax import Name, walk
    from strengthlang.language.texts import placeholders
    from strengthlang.language.types import PLACE_KINDS, Kind
    from strengthlang.loading import compile_problem, load_model, problem_path
    from strengthlang.mechanics.sections import PROFILES, find_profile
    from strengthlang.mechanics.sections.profiles import family_name
    from strengthlang.render.documents import blocks
    from strengthlang.render.documents.blocks import plain
    from strengthlang.render.documents.escapes import html_text
    from strengthlang.render.documents.forms import Area
    from strengthlang.render.documents.html import inline_html, to_fragment
    from strengthlang.render.documents.markdown import markdown_line
    from strengthlang.render.documents.styles import FRAGMENT_STYLE, MATH_FONT
    from strengthlang.render.sheet import Statement, points_text
    from strengthlang.render.sheet.preamble import precision_note
    from strengthlang.render.sheet.statement import question_labels
    from strengthlang.render.solution import worked_solution
    from strengthlang.render.solution.lines import answer_step, step_line, step_symbol
    from strengthlang.student import (
        PRINTED,
        Graph,
        Graphs,
        Sheets,
        Slip,
        approximations,
        by_name,
        carried,
        details_of,
        refits,
        routes,
        slips,
        three_figures,
    )
    from strengthlang.variants.formula_text import formula_text, key_formula
    from strengthlang.variants.formulas import Formula, formulas_of, letter_for, name_of, value_at
    from strengthlang.variants.options import option_label, order_of, takes_several
else:
    __getattr__ = on_first_use(__name__)
