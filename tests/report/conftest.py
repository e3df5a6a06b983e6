from pathlib import Path

import pytest

import llindar


@pytest.fixture(scope="package")
def example():
    return llindar.run(Path(llindar.__file__).parent / "examples" / "site" / "study.yaml")
