from importlib.util import find_spec

# The extra `test` includes the extra `scan`; a leaner installation runs the rest.
collect_ignore = [] if find_spec("rapidocr") else ["test_scans.py"]
