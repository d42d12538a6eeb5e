- id: plasmasym-proofread
  name: plasmasym proofread
  description: Check the algebra of the documents in a repository.
  language: python
  entry: plasmasym proofread
  # A chapter needs the macros of its main file, so the whole folder is read, not only the files that changed.
  args: [.]
  pass_filenames: false
  files: '(?i)\.(tex|latex|ltx|sty|md|markdown|myst|qmd|rmd|rst|rest|ipynb|py)$'
