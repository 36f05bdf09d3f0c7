"""python -m eifler: read decks or tables, compute them, and write what was asked for."""

import argparse
import gc
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager
from functools import partial
from itertools import chain
from typing import TYPE_CHECKING

from eifler.cli import workers
from eifler.cli.arguments import file_type, parse_arguments, writes_to_the_screen, written_files
from eifler.cli.closing import Tally, closing_notes
from eifler.cli.exits import DONE, FAILED, NOT_COMPUTED, cannot_write, guarded, tell
from eifler.cli.options import notes_on_options
from eifler.cli.progress import with_progress
from eifler.cli.reading import read_all
from eifler.cli.rendering import RenderedBatch, rendered
from eifler.cli.streams import Write, standard_output, write_to
from eifler.cli.tuning import cores, tune_the_process, useful_jobs
from eifler.decks.groups import FURTHER_GROUPS, GROUPS, group_class, suggest_group
from eifler.inputs.beam import Beam
from eifler.inputs.errors import DeckError, quoted
from eifler.inputs.method import Method
from eifler.inputs.source import Origin, Several, Source
from eifler.output.files import whole_file
from eifler.output.guard import spare_inputs
from eifler.output.writers import Json, Printout, Renderings, Writer
from eifler.runs.batches import Batches
from eifler.runs.choice import compile_all
from eifler.runs.request import Request, method_for
from eifler.runs.what_if import what_if
from eifler.sheets.table import Table

if TYPE_CHECKING:
    from eifler.pictures.collector import Collector

LONG_RUN = 200  # in the units of Batches.work; it gets a progress bar


def main(argv: Sequence[str] | None = None) -> int:
    """Run the command and return its exit status."""
    tune_the_process()
    return guarded(lambda: _run(parse_arguments(argv)))


def _run(args: argparse.Namespace) -> int:
    for option, path in written_files(args).items():
        spare_inputs(path, option)
    if args.template is not None:
        text = _template(args.template)
        with _output(args.output) as write:
            write(text)
        return DONE
    if args.compile:
        return _compile()
    return _run_files(args)


def _run_files(args: argparse.Namespace) -> int:
    sources = read_all(args.files, args.cards)
    given = sources[0] if len(sources) == 1 else Several(sources)
    beams = what_if(given) if args.what_if else given
    args.format = args.format or _usual_format(sources, args.what_if)
    is_a_printout = args.format == "text"
    request = Request(args.method, is_a_printout, args.trace, corrections=is_a_printout)
    writer, collector = _writer(args, sources, method_for(Origin(), request)), None
    if args.plot:
        from eifler.pictures.collector import Collector

        collector = Collector(beams.beam_count, args.what_if)
    with ExitStack() as picture_stack, ExitStack() as output_stack:
        # Both files are opened first, so that a bad path is found before the work is done.
        write = output_stack.enter_context(_output(args.output))
        picture = picture_stack.enter_context(whole_file(args.plot)) if args.plot else None
        for note in (*notes_on_options(args, sources, request), *beams.notes):
            tell("note", note)
        batches = Batches(beams, request, fast=not args.no_fast)
        tally = _write_results(batches, writer, args, write, collector)
        for note in closing_notes(tally, batches, writer, args):
            tell("note", note)
        status = NOT_COMPUTED if tally.not_computed else DONE
        # Each file is finished on its own, so that neither is lost if the other fails.
        try:
            output_stack.close()
        except OSError as error:
            status = cannot_write(error)
        if picture and collector:
            from eifler.charts.drawing import save

            files = [source.file or "standard input" for source in sources]
            chart = collector.whole_chart(files, list(chain(*writer.outcomes)))
            save(chart, picture, file_type(args.plot))
    return status


def _usual_format(sources: list[Source], what_if: bool) -> str:
    """The printout for decks. For a table or --what-if the summary, which names each beam."""
    has_a_table = any(isinstance(source, Table) for source in sources)
    has_a_hinge = any(map(len, sources))
    return "summary" if has_a_table or (what_if and has_a_hinge) else "text"


def _write_results(
    batches: Batches,
    writer: Writer,
    args: argparse.Namespace,
    write: Write,
    collector: "Collector | None",
) -> Tally:
    """Compute the beams, and write their results as they come."""
    tally, jobs = Tally(), useful_jobs(batches.work, args.jobs)

    def taken_in(batch: RenderedBatch) -> Renderings:
        tally.add(batch)
        if collector:
            for result in batch.results:
                collector.add(result)
        return batch.renderings

    batches.prepare(min(jobs, cores()) if jobs > 1 else 1)
    if batches.work >= LONG_RUN:
        gc.freeze()  # what is loaded by now stays, so the garbage collector need never look at it
    with workers.shared(partial(rendered, batches, writer, bool(collector)), jobs) as finished:
        if batches.work >= LONG_RUN:
            finished = with_progress(finished, batches.count, writes_to_the_screen(args))
        for chunk in writer.output(map(taken_in, finished)):
            write(chunk)
    return tally


def _compile() -> int:
    try:
        folders = compile_all()
    except Exception as error:
        tell("error", f"cannot compile: {str(error).strip() or type(error).__name__}")
        return FAILED
    tell("note", f"both methods are compiled, in {' and '.join(folders)}; large runs will use them")
    return DONE


def _template(name: str) -> str:
    from eifler.decks.writer import STUDY_TEMPLATES, TABLE_TEMPLATE, template

    group = name.upper().removeprefix("&")
    if group in ("TABLE", "CSV"):
        return TABLE_TEMPLATE
    if group not in GROUPS:
        _, mend = suggest_group(group, "", "TABLE")
        raise DeckError(f"--template: unknown group {quoted(name)}; {mend}")
    if group in FURTHER_GROUPS:
        return template(group_class(group))
    return template(Beam) + STUDY_TEMPLATES.get(group, "")


@contextmanager
def _output(path: str | None) -> Iterator[Write]:
    if path is None or path == "-":
        with standard_output() as write:
            yield write
    else:
        with whole_file(path) as file:
            yield partial(write_to, file)


def _writer(args: argparse.Namespace, sources: list[Source], method: Method) -> Writer:
    """The writer of this format. Only a printout may hold beams of another method."""
    if args.format == "summary":
        from eifler.output.summary import Summary

        return Summary(sources, method, args.what_if)
    if args.format == "xlsx":
        from eifler.output.workbook import Workbook

        return Workbook(sources, method, args.curves, args.what_if)
    if args.format == "csv":
        from eifler.output.rows import Csv

        return Csv(sources, method, args.curves)
    if args.format == "json":
        return Json(sources, method)
    return Printout(sources)
