import pytest

from compliance_engine.exhibit import facts


@pytest.fixture
def without_maps(monkeypatch):
    """For tests of an exhibit's words, since a site's maps take seconds."""
    monkeypatch.setattr(facts, "map_figures", lambda result: None)
