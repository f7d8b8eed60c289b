"""Standard output and standard error: results, messages and progress."""

import os
import sys
import textwrap
import threading
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager

from precedents.rendering.output import harmless

_PIPED_WIDTH = 80
_PATIENCE = 1.5  # seconds before progress shows


def width() -> int:
    if (columns := os.environ.get("COLUMNS", "")).isdecimal():
        return max(int(columns), 40)
    try:
        return max(os.get_terminal_size(sys.stdout.fileno()).columns or _PIPED_WIDTH, 40)
    except (OSError, ValueError):
        return _PIPED_WIDTH


def _write(text: str, to_errors: bool = False) -> None:
    stream = sys.stderr if to_errors else sys.stdout
    encoding = stream.encoding or "utf-8"
    stream.write(text.encode(encoding, "replace").decode(encoding))
    stream.flush()


def say(message: str) -> None:
    """Wrapped for a terminal; left whole for a log, where lines are searched."""
    for line in harmless(message).split("\n"):
        if sys.stderr.isatty():
            line = textwrap.fill(line, width(), break_long_words=False, break_on_hyphens=False)
        _write(f"{line}\n", to_errors=True)


def result(content: str | bytes, for_reading: bool) -> None:
    """Data that is piped on is UTF-8, whatever the console is."""
    if isinstance(content, str) and (for_reading or sys.stdout.isatty()):
        _write(content)
    else:
        sys.stdout.buffer.write(content.encode() if isinstance(content, str) else content)
        sys.stdout.flush()


@contextmanager
def progress(doing: str, reads_keyboard: bool = False) -> Iterator[None]:
    if not sys.stderr.isatty() or reads_keyboard:
        yield
        return
    with ExitStack() as shown:

        def start() -> None:
            from rich.console import Console
            from rich.progress import Progress, SpinnerColumn, TimeElapsedColumn

            columns = SpinnerColumn("line"), doing, TimeElapsedColumn()
            display = Progress(*columns, console=Console(stderr=True), transient=True)
            shown.enter_context(display).add_task(doing)

        timer = threading.Timer(_PATIENCE, start)
        timer.start()
        try:
            yield
        finally:
            timer.cancel()
            timer.join()
