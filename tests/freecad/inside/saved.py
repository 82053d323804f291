"""The document that a release saved, and the names that it depends on."""

from pathlib import Path

FIXTURE = Path("tests/freecad/release_0_1.FCStd").absolute()


def property_names(doc):
    """gearcad's own properties as "Name:Type", by the name under which their proxy class is saved."""
    return {
        f"{type(obj.Proxy).__module__}.{type(obj.Proxy).__name__}": " ".join(
            f"{name}:{obj.getTypeIdOfProperty(name).removeprefix('App::Property')}"
            for name in sorted(obj.PropertiesList)
            if obj.getGroupOfProperty(name) not in ("Attachment", "Base", "") and name != "Role"
        )
        for obj in doc.Objects
        if obj.TypeId.endswith("::FeaturePython")
    }
