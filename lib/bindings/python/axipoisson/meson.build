python_sources = files(
  '__init__.py',
  '_arrays.py',
  '_bodies.py',
  '_caching.py',
  '_core.pyi',
  '_dielectric.py',
  '_electrode.py',
  '_free_boundary.py',
  '_grid.py',
  '_labels.py',
  '_level_sets.py',
  '_numbers.py',
  '_on_grid.py',
  '_options.py',
  '_photoionization.py',
  '_solver.py',
  '_solver3d.py',
  '_units.py',
  'py.typed',
)
python.install_sources(python_sources, subdir: 'axipoisson', pure: false)

# The extension holds its own copy of the library, so a wheel needs no libaxipoisson.
python_extension = python.extension_module(
  '_core',
  '../interpreter.cpp',
  '../module.cpp',
  link_with: core,
  link_args: cpp.get_supported_link_arguments('-Wl,--exclude-libs,ALL'),
  dependencies: [python_headers.as_system(), pybind11],
  subdir: 'axipoisson',
  install: true,
  install_tag: 'python-runtime',
  kwargs: internal,
)

# With these copies the package can be imported from the build folder, in this environment.
foreach source : python_sources
  configure_file(input: source, output: '@PLAINNAME@', copy: true)
endforeach
python_environment = {
  'PYTHONPATH': import('fs').parent(meson.current_build_dir()),
  'PYTHONDONTWRITEBYTECODE': '1',
  'MPLBACKEND': 'Agg',
}
