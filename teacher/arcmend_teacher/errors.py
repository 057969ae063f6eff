"""Faults that the user can mend."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager


class InputError(Exception):
    """A fault in the user's files or settings, which is shown without a traceback."""


@contextmanager
def explained(program: str) -> Iterator[None]:
    try:
        yield
    except (InputError, OSError) as error:
        sys.exit(f"{program}: {error}")
    except KeyboardInterrupt:
        sys.exit(f"{program}: stopped. Run the same command to go on.")
