"""Workshop drawings as DXF and PDF. Importing this loads ezdxf, shapely and Matplotlib."""

from gearcad.report.drawings.sheets import drawing_files, pages

__all__ = ["drawing_files", "pages"]
