"""The ANCHORCHECK_* environment variables."""

import os
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path

from anchorcheck.engine.lifting.catalogue import Catalogue, built_in_catalogue, load_catalogue


@dataclass(frozen=True, slots=True)
class Settings:
    catalogue: Catalogue


def read_settings(environment: Mapping[str, str] = os.environ) -> Settings:
    folder = environment.get("ANCHORCHECK_CATALOGUE")
    return Settings(load_catalogue(Path(folder)) if folder else built_in_catalogue())
