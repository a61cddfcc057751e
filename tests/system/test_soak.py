"""A million frames of every kind, from hosts that come and go. Under ASan, a leak fails it at the exit."""

import random
import socket
import threading

import pytest

from harness import ROOT, is_sanitized, own_kilobytes
from layouts import mixed_frames
from ports import dial


def visit(lcd, stream):
    with dial(lcd) as connection:
        def read_replies():
            while connection.recv(65536):
                pass
        reader = threading.Thread(target=read_replies)
        reader.start()
        connection.sendall(stream)
        connection.shutdown(socket.SHUT_WR)
        reader.join()


@pytest.mark.parametrize("model, card", [("ender3v2", "t5uic1"), ("k600plus", "classic"), ("aiot", "t5l")])
def test_memory_is_flat_over_a_third_of_a_million_frames(start, model, card):
    lcd = start("--model", model, "--size", "96x96", "--sd", ROOT / "assets/demo" / card, "--headless", "--tcp", 0)
    chance = random.Random(model)
    frames = mixed_frames(model, 5000, chance)
    # The visits repeat, since new ones would write new flash, which is meant to take memory.
    visits = [b"".join(chance.sample(frames, 2000))[:-chance.randrange(1, 9)] for _ in range(10)]
    sizes = []
    for number in range(167):
        visit(lcd, visits[number % len(visits)])
        sizes.append(own_kilobytes(lcd))
    assert lcd.stop() == 0 and "turned away" not in lcd.stderr
    if is_sanitized():
        pytest.skip("no leak was found, but ASan holds freed memory back, so growth cannot be measured")
    assert max(sizes[110:]) < max(sizes[:55]) + 512
