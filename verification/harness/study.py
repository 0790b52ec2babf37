"""What a study declares about itself."""

import argparse
from collections.abc import Callable
from dataclasses import dataclass

from verification.harness.context import Context


@dataclass(frozen=True)
class Study:
    """A study's entry point and its needs."""

    run: Callable[[Context], None]

    targets: tuple[str, ...] = ()
    """The names of the Meson executables that it runs."""

    packages: tuple[str, ...] = ()
    """Debian packages beyond the core's."""

    optional_packages: tuple[str, ...] = ()
    """Debian packages that it can do without, if they cannot be installed."""

    meson_options: tuple[str, ...] = ()
    """Such as `-Dmpi=enabled`. Studies with the same ones share a build folder."""

    add_arguments: Callable[[argparse.ArgumentParser], None] | None = None
    """Adds its own options, which come back as `Context.arguments`."""
