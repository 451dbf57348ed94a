"""The names of a line's models, as people see them."""

import re
from collections.abc import Collection


def model_titles(models: Collection[str]) -> dict[str, str]:
    """The name that reports show for each model: without the unit that its header may have had,
    unless that alone tells two models apart. A capital (S) or (H) is rather a size."""
    units = "s|h|(?i:se[cgk]s?|seconds?|mins?|minutes?|hrs?|hours?|sn|dk|с|сек|мин|[秒分초분])"
    ending = rf"(?<=\S)\s*[(\[（]({units})\.?[)\]）]$"
    titles = {model: re.sub(ending, "", model) for model in models}
    return titles if len(set(titles.values())) == len(titles) else {m: m for m in models}
