import pytest
from hypothesis import HealthCheck, settings

import towerrr

settings.register_profile("seeded", derandomize=True, database=None, deadline=None,
                          max_examples=30, suppress_health_check=list(HealthCheck))
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def tower():
    return towerrr.Tower(7)


@pytest.fixture(scope="session")
def code(tower):
    """[48, 20], with the order bound 26."""
    return tower.code(level=2, dimension=20)
