"""Why the system refused a file, in words that can be translated."""

import errno

from armado.text import _

_REASONS = {
    errno.EACCES: _("permission denied"),
    errno.EPERM: _("permission denied"),
    errno.EISDIR: _("it is a folder"),
    errno.ENOTDIR: _("a file stands where a folder should be"),
    errno.EEXIST: _("a file stands where a folder should be"),
    errno.ENOSPC: _("the disk is full"),
    errno.EROFS: _("the disk is read-only"),
    errno.ENAMETOOLONG: _("the name is too long"),
    errno.EBUSY: _("it is in use"),
}


def reason(error: Exception) -> str:
    """A few words; the system's own for a rare failure."""
    if isinstance(error, OSError) and error.errno:
        return _REASONS.get(error.errno, error.strerror or str(error))
    return str(error)
