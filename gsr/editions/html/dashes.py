"""Books type one long dash as two or three short ones, which their font joins and a phone's does not.

It matters: in a whistle code, "––" is one long blast and "–– ––" is two.
"""

import re

_RUN = re.compile("[–—](?=[–—])")


def join_dashes(escaped: str) -> str:
    """For text between tags, never in an attribute. The page's style closes up what has the class "joined"."""
    return _RUN.sub(r'<span class="joined">\g<0></span>', escaped)
