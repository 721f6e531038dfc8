import pytest

from game.core.game import Game


@pytest.fixture
def game(home):
    game = Game()
    yield game
    game.jobs.close()
