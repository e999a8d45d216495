from pathlib import Path
from typing import Iterator

import pytest

from programs import stop_all


@pytest.fixture(autouse=True)
def work_in_an_empty_directory(tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> Iterator[None]:
    monkeypatch.chdir(tmp_path)
    yield
    stop_all()
