# What every study's program is built with: executable(NAME, SOURCES, dependencies: study_dep, kwargs: study).
study_dep = declare_dependency(include_directories: '.', dependencies: axipoisson_dep)
study = {'override_options': cpp20}

subdir('benchmark')
subdir('convergence')
subdir('streamer')
subdir('parallel')
subdir('embedding')
subdir('hosts')
