# Builds and runs the code blocks of README.md and docs/, and the programs in docs/examples/.
# They are extracted when Meson configures, which tests/run always does.

extract = find_program('extract.py')
test('every block of code in the docs is tested', extract, args: '--check', suite: 'examples')
test('the check of the docs can fail', find_program('blocks_test.py'), suite: 'examples')
test('the reference names the whole interface', find_program('check_reference.py'), suite: 'examples')

test('the site marks formulas and finds broken links', find_program('site_test.py'), suite: 'examples')

if find_program('mkdocs', required: false).found()
  build_site = find_program('../../docs/build_site.py')
  test('the docs build into a site', build_site, args: meson.current_build_dir() / 'site', suite: 'examples')
endif

eigen = dependency('eigen3', include_type: 'system', required: false)
listing = run_command(extract, '--list', check: true).stdout()

foreach line : listing.strip().split('\n')
  fields = line.split('|')
  name = fields[0]
  suffix = fields[1]
  needs_eigen = fields[2] == 'eigen'
  source = fields[3]
  if source == ''
    source = configure_file(output: name, command: [extract, name], capture: true)
  endif
  run = {'suite': 'examples', 'timeout': 300, 'workdir': meson.current_build_dir()}

  if suffix == '.py'
    if has_python
      test(name, python, args: source, env: python_environment, depends: python_extension, kwargs: run)
    endif
  elif (suffix != '.f90' or has_fortran) and (eigen.found() or not needs_eigen)
    program = executable(
      'example_' + name.underscorify(),
      source,
      dependencies: [
        suffix == '.f90' ? axipoisson_fortran_dep : axipoisson_c_dep,
        needs_eigen ? eigen : [],
        math,
      ],
      # A fragment on a page may well end in a variable that nothing uses.
      cpp_args: cpp.get_supported_arguments('-Wno-unused'),
      override_options: cpp20 + ['c_std=c99', 'optimization=0', 'b_ndebug=false'],
      build_by_default: false,
    )
    test(name, program, kwargs: run)
  endif
endforeach
