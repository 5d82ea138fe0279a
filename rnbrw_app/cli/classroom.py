"""Write the lessons, the sketchpad and your own questions as one HTML file for students."""

import argparse

from rnbrw_app.cli.terminal import emit_page, progress_bar, say
from rnbrw_core import InputError
from rnbrw_core.formats.atomic import check_writable
from rnbrw_core.formats.files import read_file
from rnbrw_core.formats.source import decode
from rnbrw_core.wording import counted


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("-o", "--output", metavar="OUT", required=True, help="such as class.html")
    parser.add_argument("--questions", metavar="FILE", help="one question's address on each line")
    parser.add_argument("--title", default="", help="for the first page and the students' summary")


def run(args: argparse.Namespace) -> None:
    from rnbrw_app.classroom.content import classroom_file

    if not args.output.lower().endswith((".html", ".htm")):
        raise InputError("The classroom is a web page, so end its name in .html.")
    check_writable(args.output)
    questions = _read_questions(args.questions) if args.questions else []
    with progress_bar("Computing the lessons' figures") as progress:
        html = classroom_file(args.title, questions, progress)
    emit_page(html, args.output)
    say(f"Wrote {args.output}, with {counted(len(questions), 'question')} of yours.")


def _read_questions(path: str) -> list[str]:
    from rnbrw_app.classroom.addresses import questions_in

    source = decode(read_file(path), wanted="Give one question's address on each line.")
    if source.binary:
        raise InputError(f"{path} is not text. Give one question's address on each line.")
    return questions_in(source.text, path)
