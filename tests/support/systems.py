"""What tests must do differently on Windows."""

import pytest


def cache_in(folder):
    """The variables that move the user's cache folder."""
    return dict.fromkeys(("XDG_CACHE_HOME", "WIN_PD_OVERRIDE_LOCAL_APPDATA"), str(folder))


def link_folder(link, target):
    try:
        link.symlink_to(target, target_is_directory=True)
    except OSError:
        pytest.skip("this user may not make symbolic links")
