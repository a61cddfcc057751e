class Failure(AssertionError):
    """A step failed, the host crashed, or a warning arose. The message is vlcm's own explanation."""


class Error(RuntimeError):
    """vlcm could not start, did not understand a step, or ended badly."""
