"""Names what happened to a provision."""

from rulebook.provision import Provision


def own_words(provision: Provision) -> str:
    """Its title and text, without its label or what is under it."""
    return "\n".join(filter(None, (provision.title, provision.text)))


def change_of(before: Provision | None, after: Provision | None) -> str:
    if before is None:
        return "added"
    if after is None:
        return "deleted"
    if before.citation == after.citation:
        return "amended"
    same = (own_words(before), before.picture) == (own_words(after), after.picture)
    return "renumbered" if same else "renumbered and amended"
