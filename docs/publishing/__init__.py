"""The steps of build_site.py that MkDocs does not take itself."""
