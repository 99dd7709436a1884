"""The version in a pickle. Those of release 1.2 have none, and count as version 0."""
import pickle
from typing import Any

VERSION = 1


def state(**values: Any) -> dict[str, Any]:
    return {"version": VERSION, **values}


def version(saved: Any) -> int:
    found: int = saved.get("version", 0) if isinstance(saved, dict) else 0
    if found > VERSION:
        raise pickle.UnpicklingError(f"this pickle has version {found}, from a later fhrrnative: upgrade to load it")
    return found
