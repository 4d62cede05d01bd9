"""Apart from the tests, so that a timing process can unpickle it without importing pytest."""

from mbrt.claims.growth.stopwatch import Call
from mbrt.claims.users.loading import guarded


def call_with(size, function, trial):
    return Call(lambda: guarded(lambda: function(size), trial), inspect=lambda result: result)
