"""The compiled core. Private: it takes whole numbers, and counts tasks and stations from 0."""

from taktline._stubs.balancing import *  # noqa: F403
from taktline._stubs.common import *  # noqa: F403
from taktline._stubs.layouts import *  # noqa: F403
from taktline._stubs.papers import *  # noqa: F403
from taktline._stubs.planning import *  # noqa: F403
from taktline._stubs.sequencing import *  # noqa: F403
