"""The error that `smolviz site` reports in one line, without a traceback."""


class BuildError(OSError):
    pass
