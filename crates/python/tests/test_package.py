"""What the installed package ships."""

from importlib import metadata, resources
from pathlib import Path

import cornacchia


def test_it_ships_its_types_and_needs_nothing():
    files = resources.files("cornacchia")
    assert (files / "py.typed").is_file() and (files / "_native.pyi").is_file()
    assert not metadata.requires("cornacchia")


def test_one_wheel_serves_python_3_10_and_later():
    assert "Tag: cp310-abi3-" in metadata.distribution("cornacchia").read_text("WHEEL")


def test_it_carries_the_notices_of_what_it_bundles():
    notices = metadata.distribution("cornacchia").read_text("licenses/third-party-notices.txt")
    assert all(f"{name} v" in notices for name in ["ibig", "pyo3", "rayon"])


def test_it_has_the_version_of_the_workspace():
    manifest = Path(__file__).parents[3] / "Cargo.toml"
    assert f'\nversion = "{cornacchia.__version__}"' in manifest.read_text()
