"""The folder that holds the user's own seeds and the cache."""

import os
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from precedents.vocabulary.errors import PrecedentsError


def home() -> Path:
    if chosen := os.environ.get("PRECEDENTS_HOME"):
        return Path(chosen).expanduser().absolute()
    from platformdirs import user_data_path

    return user_data_path("precedents", appauthor=False)


def own_seeds_folder() -> Path:
    return home() / "seeds"


def own_seed_paths() -> list[Path]:
    folder = own_seeds_folder()
    try:
        names = os.listdir(folder)
    except (FileNotFoundError, NotADirectoryError):
        return []
    except OSError as error:
        raise PrecedentsError(
            f"Can't read {folder}: {error.strerror}. Mend its permissions or set PRECEDENTS_HOME."
        ) from None
    return [folder / name for name in sorted(names) if name.endswith(".toml") and name[0] != "."]


def scratch_beside(path: Path) -> Path:
    return path.with_name(f".{path.name[:100]}.{os.urandom(6).hex()}.tmp")


@contextmanager
def replacing(path: Path) -> Iterator[Path]:
    """Write to the path that this gives; `path` changes only if all goes well."""
    if path.exists() and not path.is_file() and not path.is_dir():
        yield path  # such as /dev/stdout, which can't be replaced
        return
    target = path.resolve()
    scratch = scratch_beside(target)
    try:
        scratch.touch(exist_ok=False)  # fail now, and plainly, if the folder won't have it
        scratch.unlink()
        yield scratch
        with scratch.open("rb+") as written:
            os.fsync(written.fileno())
        if target.is_file():
            scratch.chmod(target.stat().st_mode)
        os.replace(scratch, target)
    except OSError as error:
        raise PrecedentsError(
            f"Can't write {path}: {error.strerror or error}. Close it if it is open, or choose"
            " another place."
        ) from None
    finally:
        if scratch.exists():
            scratch.unlink()
