foreach name : ['boundaries', 'closed_forms', 'closures', 'electrodes', 'fourth_order', 'free_ends', 'needle', 'nodes', 'order', 'sphere']
  executable(
    'convergence_' + name,
    name + '.cpp',
    dependencies: [study_dep, boost.partial_dependency(compile_args: true, includes: true)],
    kwargs: study,
  )
endforeach
